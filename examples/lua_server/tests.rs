//! An editor's session with the server, over its standard input and output.

use std::io::{BufRead, BufReader};
use std::process::{Child, ChildStdout, Command, Stdio};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

/// Set in the process that is to be the server.
const IS_SERVER: &str = "LUA_SERVER_UNDER_TEST";
const URI: &str = "file:///broken.lua";

/// The first line lacks a comma, after characters of two and four bytes. The function lacks a `then`.
const BROKEN: &str = "local greeting = { 'é😀' 1 }\r
local function greet(name)
  local count = 1
  if name return greeting end
end
function M.last() whi end -- whi
";

struct Editor {
    server: Child,
    output: BufReader<ChildStdout>,
}

impl Editor {
    /// Starts this program again, with just the test below.
    fn start() -> Self {
        let mut command = Command::new(std::env::current_exe().unwrap());
        command.args(["--quiet", "--nocapture", "a_session"]).env(IS_SERVER, "1");
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        (&mut output).lines().find(|line| line.as_ref().unwrap().starts_with("running"));
        Self { server, output }
    }

    fn send(&mut self, message: impl Into<Message>) {
        message.into().write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn receive(&mut self) -> Value {
        serde_json::to_value(Message::read(&mut self.output).unwrap().unwrap()).unwrap()
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        self.send(Request::new(1.into(), method.into(), params));
        self.receive()
    }

    fn notify(&mut self, method: &str, params: Value) {
        self.send(Notification::new(method.into(), params));
    }

    fn complete(&mut self, line: u32, character: u32) -> Vec<String> {
        let position = json!({ "line": line, "character": character });
        let params = json!({ "textDocument": { "uri": URI }, "position": position });
        let items = self.ask("textDocument/completion", params)["result"].take();
        items.as_array().unwrap().iter().map(|it| it["label"].as_str().unwrap().into()).collect()
    }

    /// The line and the column of each diagnostic that comes next.
    fn diagnostics(&mut self) -> Vec<[u64; 2]> {
        let place = |diagnostic: &Value| {
            ["line", "character"].map(|key| diagnostic["range"]["start"][key].as_u64().unwrap())
        };
        self.receive()["params"]["diagnostics"].as_array().unwrap().iter().map(place).collect()
    }

    fn change(&mut self, text: &str) -> Vec<[u64; 2]> {
        let params =
            json!({ "textDocument": { "uri": URI }, "contentChanges": [{ "text": text }] });
        self.notify("textDocument/didChange", params);
        self.diagnostics()
    }
}

fn outline(symbols: &Value) -> String {
    let show = |symbol: &Value| match (symbol["name"].as_str().unwrap(), symbol["kind"] == 12) {
        (name, true) => format!("{name}({})", outline(&symbol["children"])),
        (name, false) => name.into(),
    };
    symbols.as_array().unwrap().iter().map(show).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_session_on_broken_files() {
    if std::env::var_os(IS_SERVER).is_some() {
        return super::main().unwrap();
    }
    let mut editor = Editor::start();
    let started = editor.ask("initialize", json!({ "capabilities": {} }));
    assert_eq!(started["result"]["capabilities"]["documentSymbolProvider"], true);
    editor.notify("initialized", json!({}));

    editor
        .notify("textDocument/didOpen", json!({ "textDocument": { "uri": URI, "text": BROKEN } }));
    assert_eq!(editor.diagnostics(), [[0, 24], [3, 10], [5, 18]]);
    let symbols =
        editor.ask("textDocument/documentSymbol", json!({ "textDocument": { "uri": URI } }));
    assert_eq!(outline(&symbols["result"]), "greeting greet(count) M.last()");
    assert_eq!(editor.complete(5, 21), ["while"]);
    assert_eq!(editor.complete(3, 20), ["greet", "greeting"]);
    assert!(editor.complete(5, 32).is_empty());

    editor.change("x = ) ) )\nif '😀' == x th");
    assert_eq!(editor.complete(1, 15), ["then"]);
    assert!(editor.change("return 1").is_empty());

    assert_eq!(editor.ask("textDocument/hover", json!({}))["error"]["code"], -32601);
    assert_eq!(editor.ask("textDocument/completion", json!({}))["error"]["code"], -32602);
    editor.ask("shutdown", Value::Null);
    editor.notify("exit", Value::Null);
    assert!(editor.server.wait().unwrap().success());
}
