mod inference;
mod messages;
