lr_runtime::grammar! {
    parser Borrowing;

    token Name = r"[a-z]+";

    pub rule length -> usize { Name => str::len }
}

fn main() {
    let _ = Borrowing::length().parse_reader(std::io::stdin());
    let _ = Borrowing::length().push().feed_chunk("a");
}
