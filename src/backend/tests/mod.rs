mod link;
mod optimised;
mod textbook;
