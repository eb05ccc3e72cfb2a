fn main() {
    corpus::write_php("php.rs", corpus::Grammar::to_lr);
}
