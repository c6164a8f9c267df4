//! tower-lsp over standard input and output, with its pitfalls mended: `exit` ends the process, a
//! panic is an error reply, and `"params": null` means no parameters.

use std::panic::AssertUnwindSafe;
use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll};
use std::time::Duration;

use futures::FutureExt;
use futures::future::BoxFuture;
use tokio::io::{AsyncRead, ReadBuf, Stdin};
use tokio::sync::Notify;
use tower::Service;
use tower_lsp::jsonrpc::{Error, Request, Response};
use tower_lsp::{Client, ExitedError, LanguageServer, LspService};

/// Slow requests must not hold up the edits and cancellations behind them.
const HANDLERS_AT_ONCE: usize = 1024;
/// How long replies under way may take once the client is done.
const GRACE: Duration = Duration::from_secs(1);

#[derive(Default)]
struct Lifecycle {
    was_shut_down: AtomicBool,
    has_exited: AtomicBool,
    input_ended: Notify,
}

/// Says whether the client asked for `shutdown` before the end.
pub async fn serve<S: LanguageServer>(make: impl FnOnce(Client) -> S) -> bool {
    let lifecycle = Arc::new(Lifecycle::default());
    let (inner, socket) = LspService::new(make);
    let input = Input { stdin: tokio::io::stdin(), lifecycle: lifecycle.clone() };
    let server = tower_lsp::Server::new(input, tokio::io::stdout(), socket)
        .concurrency_level(HANDLERS_AT_ONCE);
    tokio::select! {
        () = server.serve(Guarded { inner, lifecycle: lifecycle.clone() }) => {}
        () = lifecycle.input_ended.notified().then(|()| tokio::time::sleep(GRACE)) => {}
    }
    lifecycle.was_shut_down.load(Ordering::Relaxed)
}

/// Standard input, which ends at `exit` even if the client keeps it open.
struct Input {
    stdin: Stdin,
    lifecycle: Arc<Lifecycle>,
}

impl AsyncRead for Input {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<std::io::Result<()>> {
        let filled = buffer.filled().len();
        let poll = match self.lifecycle.has_exited.load(Ordering::Relaxed) {
            true => Poll::Ready(Ok(())),
            false => Pin::new(&mut self.stdin).poll_read(context, buffer),
        };
        if poll.is_ready() && buffer.filled().len() == filled {
            self.lifecycle.input_ended.notify_one();
        }
        poll
    }
}

struct Guarded<S> {
    inner: LspService<S>,
    lifecycle: Arc<Lifecycle>,
}

impl<S: LanguageServer> Service<Request> for Guarded<S> {
    type Response = Option<Response>;
    type Error = ExitedError;
    type Future = BoxFuture<'static, Result<Self::Response, Self::Error>>;

    fn poll_ready(&mut self, context: &mut Context<'_>) -> Poll<Result<(), Self::Error>> {
        self.inner.poll_ready(context)
    }

    fn call(&mut self, request: Request) -> Self::Future {
        let (method, id, params) = request.into_parts();
        if method == "exit" {
            // The service would cancel the replies under way, that to `shutdown` among them.
            self.lifecycle.has_exited.store(true, Ordering::Relaxed);
            return std::future::ready(Ok(None)).boxed();
        }
        let takes_none = method == "shutdown";
        let shutting_down = (method == "shutdown").then(|| self.lifecycle.clone());

        let mut request = Request::build(method);
        if let Some(id) = id.clone() {
            request = request.id(id);
        }
        if let Some(params) = params.filter(|params| !takes_none && !params.is_null()) {
            request = request.params(params);
        }
        let reply = AssertUnwindSafe(self.inner.call(request.finish())).catch_unwind();
        async move {
            let reply = reply.await.unwrap_or_else(|_| {
                Ok(id.map(|id| Response::from_error(id, Error::internal_error())))
            });
            if let (Some(lifecycle), Ok(Some(response))) = (shutting_down, &reply) {
                lifecycle.was_shut_down.fetch_or(response.is_ok(), Ordering::Relaxed);
            }
            reply
        }
        .boxed()
    }
}
