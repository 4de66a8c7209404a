mod bodies;
mod compile;
mod properties;
mod show;
