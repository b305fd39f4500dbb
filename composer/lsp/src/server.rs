//! The life of a session: `initialize`, messages in order, `shutdown` and `exit`.

use crate::capabilities::Client;
use crate::diagnostics::Published;
use crate::projects::Projects;
use crate::transport::{Cancellation, Event, Transport};
use crate::{Setup, requests, uri};
use lsp_server::{ErrorCode, Notification, Request, Response};
use lsp_types::notification::{self, Notification as _};
use lsp_types::{
    MessageType, Registration, RegistrationParams, ShowMessageParams, WorkspaceFolder, request,
};
use serde_json::{Value, json};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

/// An editor sends a request right after the edit that it is about. This pause lets the request go
/// before the diagnostics.
const PAUSE_BEFORE_DIAGNOSTICS: Duration = Duration::from_micros(300);
/// The diagnostics of a draft are confirmed by a check of the whole file, once typing pauses.
const PAUSE_BEFORE_CONFIRMATION: Duration = Duration::from_millis(300);
const SHORTEST_PAUSE_BEFORE_RESCAN: Duration = Duration::from_secs(1);
/// The pause between rescans is at least this many times as long as a rescan, which matters in a
/// large tree.
const RESCAN_SHARE: u32 = 200;

/// Which diagnostics the client has yet to get.
#[derive(Default)]
enum Owed {
    #[default]
    Nothing,
    /// A full check, to confirm what a draft has shown.
    Confirmation,
    /// Only this document has changed.
    Draft(PathBuf),
    All,
}

pub struct Server<'a> {
    pub transport: Transport<'a>,
    pub client: Client,
    pub projects: Projects<'a>,
    pub published: Published,
    pub cancellation: Cancellation,
    owed: Owed,
    pause_before_rescan: Duration,
}

/// Runs a session, and returns whether the client asked to shut down before it ended.
pub fn run<'a>(setup: &'a dyn Setup, mut transport: Transport<'a>) -> bool {
    let Some(request) =
        refuse_until(&mut transport, Some("initialize"), ErrorCode::ServerNotInitialized)
    else {
        return false;
    };

    let client = Client::new(request.params.get("capabilities").cloned().unwrap_or_default());
    transport.respond(Response::new_ok(request.id, client.greeting()));
    let mut server = Server {
        transport,
        client,
        projects: Projects::new(setup, initial_folders(&request.params)),
        published: Published::default(),
        cancellation: Cancellation::default(),
        owed: Owed::Nothing,
        pause_before_rescan: SHORTEST_PAUSE_BEFORE_RESCAN,
    };

    let is_shut_down = server.serve();
    if is_shut_down {
        refuse_until(&mut server.transport, None, ErrorCode::InvalidRequest);
    }
    is_shut_down
}

/// Refuses all requests until one for `method`, which it returns. Returns `None` if the session
/// ends first, as it does if there is no `method` to wait for.
fn refuse_until(
    transport: &mut Transport,
    method: Option<&str>,
    code: ErrorCode,
) -> Option<Request> {
    loop {
        match transport.next(Duration::MAX) {
            Event::Request(request, _) if Some(request.method.as_str()) == method => {
                return Some(request);
            }
            Event::Request(request, _) => transport.respond(Response::new_err(
                request.id,
                code as i32,
                "the server is not running".to_owned(),
            )),
            Event::Notification(notification)
                if notification.method == notification::Exit::METHOD =>
            {
                return None;
            }
            Event::Unreadable(id, code, message) => transport.refuse(id, code, message),
            Event::Notification(_) | Event::Silence => {}
            Event::End => return None,
        }
    }
}

pub fn initial_folders(parameters: &Value) -> Vec<PathBuf> {
    let listed = parameters["workspaceFolders"].as_array().filter(|folders| !folders.is_empty());
    let uris = listed.map_or(vec![&parameters["rootUri"]], |folders| {
        folders.iter().map(|one| &one["uri"]).collect()
    });
    uris.into_iter().filter_map(|uri| uri::to_path(&uri.as_str()?.parse().ok()?)).collect()
}

impl Server<'_> {
    /// Handles messages until the session ends, and returns whether it ended with `shutdown`.
    fn serve(&mut self) -> bool {
        loop {
            let timeout = match self.owed {
                Owed::Nothing => self.pause_before_rescan,
                Owed::Confirmation => PAUSE_BEFORE_CONFIRMATION,
                Owed::Draft(_) | Owed::All => PAUSE_BEFORE_DIAGNOSTICS,
            };

            match self.transport.next(timeout) {
                Event::Request(request, _) if request.method == "shutdown" => {
                    self.transport.respond(Response::new_ok(request.id, ()));
                    return true;
                }
                Event::Request(request, cancellation) => self.answer(request, cancellation),
                Event::Notification(notification)
                    if notification.method == notification::Exit::METHOD =>
                {
                    return false;
                }
                Event::Notification(notification) => {
                    self.guarded_and_logged(|server| _ = server.handle_notification(notification))
                }
                Event::Unreadable(id, code, message) => self.transport.refuse(id, code, message),
                Event::Silence => self.guarded_and_logged(Server::catch_up),
                Event::End => return false,
            }
        }
    }

    /// Uses a pause in the client's messages to publish what is owed, or else to look at the disk.
    fn catch_up(&mut self) {
        match std::mem::take(&mut self.owed) {
            Owed::Nothing => self.rescan(),
            _ if self.projects.drop_outdated() => self.owed = Owed::All,
            Owed::Draft(path) if self.publish_draft(&path).is_some() => {
                self.owed = Owed::Confirmation
            }
            _ => self.publish_diagnostics(),
        }
    }

    /// Runs work whose panic must not end the session. The error describes the panic.
    fn guarded<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> Result<T, String> {
        catch_unwind(AssertUnwindSafe(|| work(self))).map_err(|cause| {
            self.projects.start_afresh();
            let reason = cause
                .downcast_ref::<String>()
                .map(String::as_str)
                .or(cause.downcast_ref::<&str>().copied());
            format!("ablej has a defect: {}", reason.unwrap_or("it panicked"))
        })
    }

    /// Like [`Self::guarded`], for work that has no response to carry an error.
    fn guarded_and_logged(&mut self, work: impl FnOnce(&mut Self)) {
        if let Err(message) = self.guarded(work) {
            self.transport.notify::<notification::LogMessage>(lsp_types::LogMessageParams {
                typ: MessageType::ERROR,
                message,
            });
        }
    }

    fn answer(&mut self, Request { id, method, params }: Request, cancellation: Cancellation) {
        self.cancellation = cancellation;
        if self.projects.drop_outdated() {
            self.owed = Owed::All;
        }

        let is_cancelled = |server: &Self| server.cancellation.load(Ordering::Relaxed);
        let outcome = (!is_cancelled(self))
            .then(|| self.guarded(|server| requests::answer(server, &method, params)));

        // A search that was cancelled midway has only a part of its answer, so that is dropped.
        self.transport.respond(match outcome.filter(|_| !is_cancelled(self)) {
            Some(Ok(Ok(result))) => Response { id, response_result: Ok(result) },
            Some(Ok(Err((code, message)))) => Response::new_err(id, code as i32, message),
            Some(Err(defect)) => Response::new_err(id, ErrorCode::InternalError as i32, defect),
            None => {
                Response::new_err(id, ErrorCode::RequestCanceled as i32, "cancelled".to_owned())
            }
        });
    }

    fn handle_notification(&mut self, Notification { method, params }: Notification) -> Option<()> {
        fn read<N: notification::Notification>(parameters: Value) -> Option<N::Params> {
            serde_json::from_value(parameters).ok()
        }
        use notification::*;

        let documents = &self.projects.documents;
        let encoding = self.client.encoding;
        let edited = match &*method {
            DidOpenTextDocument::METHOD => {
                documents.open(read::<DidOpenTextDocument>(params)?.text_document, encoding)
            }
            DidChangeTextDocument::METHOD => {
                documents.change(read::<DidChangeTextDocument>(params)?)
            }
            DidCloseTextDocument::METHOD => {
                documents.close(&read::<DidCloseTextDocument>(params)?.text_document.uri)
            }
            DidChangeWorkspaceFolders::METHOD => {
                let change = read::<DidChangeWorkspaceFolders>(params)?.event;
                let paths = |folders: Vec<WorkspaceFolder>| {
                    folders.into_iter().filter_map(|one| uri::to_path(&one.uri))
                };
                for removed in paths(change.removed) {
                    self.projects.folders.retain(|folder| *folder != removed);
                }
                self.projects.folders.extend(paths(change.added));
                self.rescan();
                None
            }
            DidSaveTextDocument::METHOD | DidChangeWatchedFiles::METHOD => {
                self.rescan();
                None
            }
            Initialized::METHOD => {
                self.watch_files();
                None
            }
            _ => None,
        };

        // A draft is enough only while one document is being edited, and nothing else is owed.
        let path = edited?;
        self.owed = match &self.owed {
            _ if method != DidChangeTextDocument::METHOD => Owed::All,
            Owed::Draft(other) if *other != path => Owed::All,
            Owed::All => Owed::All,
            _ => Owed::Draft(path.clone()),
        };

        self.projects.note_edit(path);
        Some(())
    }

    fn watch_files(&mut self) {
        if self.client.has("/workspace/didChangeWatchedFiles/dynamicRegistration") {
            let watchers = ["**/*.java", "**/*.jext", "**/*.ablej", "**/ablej.toml"]
                .map(|glob| json!({ "globPattern": glob }));
            let registrations = vec![Registration {
                id: "sources".to_owned(),
                method: notification::DidChangeWatchedFiles::METHOD.to_owned(),
                register_options: Some(json!({ "watchers": watchers })),
            }];
            self.transport
                .request::<request::RegisterCapability>(RegistrationParams { registrations });
        }
    }

    /// Looks for changes on disk. After any, the client is asked to refresh what it shows.
    pub fn rescan(&mut self) {
        let started = Instant::now();
        if !self.projects.rescan() {
            self.pause_before_rescan =
                SHORTEST_PAUSE_BEFORE_RESCAN.max(started.elapsed() * RESCAN_SHARE);
            return;
        }

        self.owed = Owed::All;
        if self.client.has("/workspace/semanticTokens/refreshSupport") {
            self.transport.request::<request::SemanticTokensRefresh>(());
        }
        if self.client.has("/workspace/inlayHint/refreshSupport") {
            self.transport.request::<request::InlayHintRefreshRequest>(());
        }
    }

    pub fn show(&mut self, typ: MessageType, message: &str) {
        self.transport.notify::<notification::ShowMessage>(ShowMessageParams {
            typ,
            message: format!("ablej: {message}"),
        });
    }
}
