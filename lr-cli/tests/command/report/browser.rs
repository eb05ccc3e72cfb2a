//! Drives headless Chromium over the DevTools protocol, on a pair of pipes.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

/// Chromium takes commands on descriptor 3 and answers on 4. Its sandbox does not start as root.
const LAUNCH: &str = r#"
[ "$(id -u)" = 0 ] && set -- --no-sandbox "$@"
exec "${CHROMIUM:-chromium}" --headless --remote-debugging-pipe --disable-gpu --disable-quic \
    --no-first-run --disable-background-networking --disable-component-update --disable-sync \
    --window-size=1280,900 "$@" about:blank 3<&0 4>&1 </dev/null >/dev/null 2>&1
"#;

/// Resolves when the page has handled all events and drawn itself.
const SETTLED: &str = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(done))))";

pub struct Browser {
    child: Child,
    answers: BufReader<ChildStdout>,
    session: Option<Value>,
    loaded: bool,
}

impl Browser {
    pub fn open(page: &str) -> Self {
        let profile = format!("{page}.profile");
        let _ = std::fs::remove_dir_all(&profile);
        let mut shell = Command::new("sh");
        shell.args(["-c", LAUNCH, "sh", &format!("--user-data-dir={profile}")]);
        let mut child = shell
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let answers = BufReader::new(child.stdout.take().unwrap());
        let mut browser = Self {
            child,
            answers,
            session: None,
            loaded: false,
        };
        let target = browser.call("Target.createTarget", json!({ "url": "about:blank" }));
        let attached = browser.call(
            "Target.attachToTarget",
            json!({ "targetId": target["targetId"], "flatten": true }),
        );
        browser.session = Some(attached["sessionId"].clone());
        for domain in ["Page", "Runtime", "Log", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser.loaded = false;
        browser.call("Page.navigate", json!({ "url": format!("file://{page}") }));
        while !browser.loaded {
            browser.receive();
        }
        browser.evaluate(SETTLED);
        browser
    }

    /// Fails on a script error, a dialog, or a request for anything but the page.
    fn receive(&mut self) -> Value {
        let mut bytes = Vec::new();
        self.answers.read_until(0, &mut bytes).unwrap();
        assert_eq!(bytes.pop(), Some(0), "Chromium is missing or has ended");
        let message: Value = serde_json::from_slice(&bytes).unwrap();
        match message["method"].as_str().unwrap_or_default() {
            "Page.loadEventFired" => self.loaded = true,
            "Runtime.exceptionThrown" | "Page.javascriptDialogOpening" => panic!("{message}"),
            "Log.entryAdded" => {
                assert_ne!(message["params"]["entry"]["level"], "error", "{message}")
            }
            "Network.requestWillBeSent" => {
                let url = message["params"]["request"]["url"].as_str().unwrap();
                assert!(
                    url.starts_with("data:") || message["params"]["type"] == "Document",
                    "{message}"
                );
            }
            _ => {}
        }
        message
    }

    fn send(&mut self, method: &str, parameters: Value) -> std::io::Result<()> {
        let mut message = json!({ "id": 1, "method": method });
        message["params"] = parameters;
        if let Some(session) = &self.session {
            message["sessionId"] = session.clone();
        }
        self.child
            .stdin
            .as_mut()
            .unwrap()
            .write_all(format!("{message}\0").as_bytes())
    }

    fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.send(method, parameters)
            .expect("Chromium is missing or has ended");
        let answer = std::iter::repeat_with(|| self.receive())
            .find(|message| message["id"] == 1)
            .unwrap();
        assert!(
            answer["error"].is_null() && answer["result"]["exceptionDetails"].is_null(),
            "{answer}"
        );
        answer["result"].clone()
    }

    pub fn evaluate(&mut self, expression: &str) -> Value {
        let parameters =
            json!({ "expression": expression, "returnByValue": true, "awaitPromise": true });
        self.call("Runtime.evaluate", parameters)["result"]["value"].clone()
    }

    /// With the mouse, so the element must be there and not be covered.
    pub fn click(&mut self, selector: &str) {
        let middle = self.evaluate(&format!(
            "{{ const element = document.querySelector({selector:?});
                element.scrollIntoView({{ block: 'center', inline: 'center' }});
                const [box] = element.getClientRects();
                [box.x + box.width / 2, box.y + box.height / 2] }}"
        ));
        for kind in ["mousePressed", "mouseReleased"] {
            let event = json!({ "type": kind, "x": middle[0], "y": middle[1], "button": "left", "clickCount": 1 });
            self.call("Input.dispatchMouseEvent", event);
        }
        self.evaluate(SETTLED);
    }

    /// Replaces what a field holds.
    pub fn type_into(&mut self, selector: &str, text: &str) {
        self.click(selector);
        self.evaluate("document.activeElement.select()");
        self.call("Input.insertText", json!({ "text": text }));
        self.evaluate(SETTLED);
    }

    /// The texts of all elements that match, joined by spaces.
    pub fn text(&mut self, selector: &str) -> String {
        let all = format!(
            "[...document.querySelectorAll({selector:?})].map(element => element.textContent).join(' ')"
        );
        self.evaluate(&all).as_str().unwrap().into()
    }

    pub fn count(&mut self, selector: &str) -> u64 {
        self.evaluate(&format!("document.querySelectorAll({selector:?}).length"))
            .as_u64()
            .unwrap()
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        self.session = None;
        if self.send("Browser.close", json!({})).is_err() || std::thread::panicking() {
            let _ = self.child.kill();
        }
        let _ = self.child.wait();
    }
}
