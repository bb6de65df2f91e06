mod messages;
mod trees;
