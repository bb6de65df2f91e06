/// The passes make and drop many small trees. The system's allocator slows down as a large program's heap grows.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    korma::main()
}
