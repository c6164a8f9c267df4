//! Pushing diagnostics. One task per document looks only at its latest version, so a burst of
//! edits is analysed once, without any delay for a single one.

use std::sync::Arc;

use tokio::sync::watch;

use crate::documents::Revision;
use crate::session::Session;

/// Editors slow down with thousands of diagnostics, and nobody reads them.
const SHOWN_PER_CODE: usize = 50;

pub async fn follow(session: Arc<Session>, mut latest: watch::Receiver<Arc<Revision>>) {
    loop {
        let revision = latest.borrow_and_update().clone();
        let found = session.snapshot(revision.clone()).run(|snapshot| {
            let document = snapshot.document();
            let is_current = !snapshot.revision.outdated.is_cancelled();
            is_current.then(|| {
                snapshot.diagnostics(&document.capped_diagnostics(snapshot.lang, SHOWN_PER_CODE))
            })
        });
        if let Ok(Some(diagnostics)) = found.await
            && !revision.outdated.is_cancelled()
        {
            session
                .client
                .publish_diagnostics(revision.uri.clone(), diagnostics, Some(revision.version))
                .await;
        }
        drop(revision);
        if latest.changed().await.is_err() {
            return;
        }
    }
}
