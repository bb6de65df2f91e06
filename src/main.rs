fn main() -> std::process::ExitCode {
    korma::main()
}
