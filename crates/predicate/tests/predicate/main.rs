mod agreement;
mod cost;
