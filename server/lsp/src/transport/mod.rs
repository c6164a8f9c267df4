//! The loop that feeds tower-lsp's service. Its own loop ends at the first malformed message, dies
//! of a handler's panic, outlives `exit`, and leaves unknown `$/` requests unanswered.

mod frames;

use std::io::{BufReader, Read, Write};
use std::panic::AssertUnwindSafe;
use std::sync::{Arc, Weak, mpsc};
use std::task::Poll;
use std::time::Duration;

use futures::{FutureExt, SinkExt, StreamExt};
use tokio::task::JoinSet;
use tower::Service;
use tower_lsp::jsonrpc::{Error, Request, Response};
use tower_lsp::{Client, LanguageServer, LspService};

use crate::lsp::notification::Notification;
use frames::Incoming;

/// How long replies under way may take once the client is done.
const GRACE: Duration = Duration::from_secs(1);

/// A way to the client that skips tower-lsp, which copies each message into a tree of values.
pub struct Outbox(Weak<mpsc::Sender<Vec<u8>>>);

impl Outbox {
    pub fn notify<N: Notification>(&self, params: N::Params) {
        #[derive(serde::Serialize)]
        struct Message<Params> {
            jsonrpc: &'static str,
            method: &'static str,
            params: Params,
        }
        if let Some(outgoing) = self.0.upgrade() {
            _ = outgoing.send(frames::frame(&Message {
                jsonrpc: "2.0",
                method: N::METHOD,
                params,
            }));
        }
    }
}

/// Serves until `exit` or the end of the input, and says whether `shutdown` came first.
pub async fn serve<S: LanguageServer>(
    input: impl Read + Send + 'static,
    output: impl Write + Send + 'static,
    make: impl FnOnce(Client, Outbox) -> S,
) -> bool {
    let (outgoing, written) = spawn_writer(output);
    let outgoing = Arc::new(outgoing);
    let outbox = Outbox(Arc::downgrade(&outgoing));
    let (mut service, socket) = LspService::new(|client| make(client, outbox));
    let (mut to_client, mut from_client) = socket.split();
    let mut incoming = spawn_reader(input);
    let mut replies = JoinSet::new();
    let mut was_shut_down = false;
    loop {
        // Sending never fails but where the client has gone, which the input will show.
        tokio::select! {
            biased;
            Some(request) = to_client.next() => drop(outgoing.send(frames::frame_request(request))),
            Some(_) = replies.join_next() => {}
            message = incoming.recv() => match message {
                Some(Incoming::Request(request)) if request.method() != "exit" => {
                    let is_shutdown = request.method() == "shutdown";
                    let outgoing = outgoing.clone();
                    let send = move |reply: Option<Response>| reply.inspect(|reply| _ = outgoing.send(frames::frame(reply)));
                    let mut handler = handle(&mut service, request).await.map(send).boxed();
                    // Each handler runs up to its first `await` before the next message is looked at.
                    match std::future::poll_fn(|context| Poll::Ready(handler.poll_unpin(context))).await {
                        Poll::Ready(reply) => was_shut_down |= is_shutdown && reply.is_some_and(|reply| reply.is_ok()),
                        Poll::Pending => _ = replies.spawn(handler),
                    }
                }
                Some(Incoming::Response(response)) => {
                    _ = from_client.send(response).await;
                    // The task that asked takes the answer in before the next message is looked at.
                    tokio::task::yield_now().await;
                }
                Some(Incoming::Invalid(reply)) => _ = outgoing.send(frames::frame(&reply)),
                Some(Incoming::Request(_)) | None => break,
            }
        }
    }
    _ = tokio::time::timeout(GRACE, replies.join_all()).await;
    drop(outgoing);
    _ = tokio::time::timeout(GRACE, written).await;
    was_shut_down
}

/// Starts on a request or notification. Every request gets a reply, whatever happens.
async fn handle<S: LanguageServer>(
    service: &mut LspService<S>,
    request: Request,
) -> impl Future<Output = Option<Response>> + Send + use<S> {
    // It is always ready: `initialize` never waits, and `exit` never reaches it.
    _ = std::future::poll_fn(|context| service.poll_ready(context)).await;
    let id = request.id().cloned();
    AssertUnwindSafe(service.call(request)).catch_unwind().map(move |outcome| match outcome {
        Ok(Ok(Some(reply))) => Some(reply),
        Ok(Ok(None)) => Some(Response::from_error(id?, Error::method_not_found())),
        _ => Some(Response::from_error(id?, Error::internal_error())),
    })
}

fn spawn_reader(
    input: impl Read + Send + 'static,
) -> tokio::sync::mpsc::UnboundedReceiver<Incoming> {
    let (sender, receiver) = tokio::sync::mpsc::unbounded_channel();
    let mut input = BufReader::with_capacity(1 << 16, input);
    std::thread::spawn(move || {
        while let Some(body) = frames::read_body(&mut input)
            && sender.send(frames::parse(&body)).is_ok()
        {}
    });
    receiver
}

/// Also gives a signal for when all that was sent has been written.
fn spawn_writer(
    mut output: impl Write + Send + 'static,
) -> (mpsc::Sender<Vec<u8>>, tokio::sync::oneshot::Receiver<()>) {
    let (sender, receiver) = mpsc::channel::<Vec<u8>>();
    let (done, written) = tokio::sync::oneshot::channel();
    std::thread::spawn(move || {
        _ = receiver.iter().try_for_each(|frame| frames::write(&mut output, &frame));
        done.send(())
    });
    (sender, written)
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};
    use tower_lsp::jsonrpc::Result;

    use super::*;
    use crate::lsp::{ExecuteCommandParams, InitializeParams, InitializeResult};

    struct Fragile;

    #[tower_lsp::async_trait]
    impl LanguageServer for Fragile {
        async fn initialize(&self, _: InitializeParams) -> Result<InitializeResult> {
            Ok(InitializeResult::default())
        }

        async fn execute_command(&self, _: ExecuteCommandParams) -> Result<Option<Value>> {
            panic!("a fault in one handler")
        }

        async fn shutdown(&self) -> Result<()> {
            Ok(())
        }
    }

    #[tokio::test]
    async fn a_panic_is_an_error_reply_and_the_server_lives_on() {
        let calls = [
            ("initialize", json!({ "capabilities": {} })),
            ("workspace/executeCommand", json!({ "command": "x" })),
            ("shutdown", Value::Null),
        ];
        let framed = calls.iter().zip(1..).flat_map(|((method, params), id)| {
            frames::frame(&json!({ "id": id, "method": method, "params": params }))
        });
        let (replies, output) = std::io::pipe().unwrap();
        assert!(
            serve(std::io::Cursor::new(framed.collect::<Vec<u8>>()), output, |_, _| Fragile).await
        );
        let mut replies = BufReader::new(replies);
        let bodies = std::iter::from_fn(|| frames::read_body(&mut replies));
        let codes: Vec<Value> = bodies
            .map(|body| serde_json::from_slice::<Value>(&body).unwrap()["error"]["code"].clone())
            .collect();
        assert_eq!(codes, [Value::Null, json!(-32603), Value::Null]);
    }
}
