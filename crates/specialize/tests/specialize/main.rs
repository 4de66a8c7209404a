mod bodies;
mod compile;
mod forwarder;
mod properties;
mod show;
