//! Requests and replies: each command is answered before the next arrives.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use lr_runtime::ErrorKind;

const DIALOGUE: [(&str, &str); 4] = [
    ("ADD 1 22\r\n", "23\n"),
    ("PING\r\n", "PONG\n"),
    ("ECHO $3:a\nb", "3\n"),
    ("ADD 5\r\n", "5\n"),
];

/// Sends each request in two parts, and only once the last has been answered.
fn converse(serve: fn(io::PipeReader, io::PipeWriter)) {
    let ((requests, mut sender), (receiver, replies)) = (io::pipe().unwrap(), io::pipe().unwrap());
    let (done, wait) = mpsc::channel();
    let server = thread::spawn(move || serve(requests, replies));
    thread::spawn(move || {
        let mut receiver = BufReader::new(receiver);
        for (request, wanted) in DIALOGUE {
            let (start, end) = request.split_at(request.len() - 4);
            sender.write_all(start.as_bytes()).unwrap();
            sender.write_all(end.as_bytes()).unwrap();
            let mut reply = String::new();
            receiver.read_line(&mut reply).unwrap();
            assert_eq!(reply, wanted);
        }
        done.send(()).unwrap();
    });
    // Only a deadlock takes this long.
    wait.recv_timeout(Duration::from_secs(60))
        .expect("a request went unanswered");
    server.join().unwrap();
}

with_both_backends! {
    parser! {
        parser Server(replies: &mut dyn Write);

        skip " ";
        token Number: u32 = r"[0-9]{1,6}" => |digits| digits.parse().unwrap();
        #[scan(|opening, _| opening[1..2].parse().ok())]
        token Blob: usize = r"\$[0-9]:" => |blob| blob.len() - 3;

        pub rule session { (answer)* }
        rule answer { reply => |reply| writeln!(replies, "{reply}").unwrap() }
        rule reply -> String {
            "PING" "\r\n" => "PONG".to_owned(),
            "ADD" Number+ "\r\n" => |numbers| numbers.iter().sum::<u32>().to_string(),
            "ECHO" Blob => |length| length.to_string(),
        }
    }

    #[test]
    fn a_push_parser_answers_at_flush() {
        converse(|mut requests, mut replies| {
            let (mut parser, mut packet) = (Server::session(&mut replies).push(), [0; 3]);
            while let length @ 1.. = requests.read(&mut packet).unwrap() {
                parser.feed_chunk(&packet[..length]).unwrap();
                parser.flush().unwrap();
            }
            parser.finish().unwrap();
        });
    }

    #[test]
    fn a_reader_is_not_read_before_the_answer() {
        converse(|requests, mut replies| Server::session(&mut replies).parse_reader(requests).unwrap());
    }

    parser! {
        parser Compare(log: &std::cell::RefCell<String>);
        type Error = &'static str;

        precedence nonassoc "<";

        pub rule line { "?" test ";", "!" sum ";", "#" atom ";", "0" =>? Err("zero") }
        rule test { test "<" test => log.borrow_mut().push('<'), atom }
        rule sum { sum "+" atom => log.borrow_mut().push('+'), atom }
        rule atom { "x" => log.borrow_mut().push('x'), "x" "'" }
    }

    #[test]
    fn flush_runs_only_what_is_certain() {
        for (text, ran) in [("!x", ""), ("!x'+x'", "+"), ("!x+x", "x"), ("?x'<x'", "")] {
            let log = Default::default();
            let mut parser = Compare::line(&log).push();
            parser.feed(text).unwrap();
            let expected: Vec<_> = parser.expected().collect();
            parser.flush().unwrap();
            assert_eq!((log.borrow().as_str(), parser.expected().collect()), (ran, expected), "{text}");
        }
    }

    #[test]
    fn an_action_that_fails_at_flush_halts_the_parser() {
        let log = Default::default();
        let mut parser = Compare::line(&log).push();
        parser.feed("0").unwrap();
        assert_eq!(parser.flush().unwrap_err().kind(), &ErrorKind::Action("zero"));
        assert_eq!(parser.flush().unwrap_err().kind(), &ErrorKind::Halted);
    }
}
