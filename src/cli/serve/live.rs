//! What the browser sees: the last good site, with the present errors over it.

use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::{Duration, SystemTime};

use crate::book::Tree;

const RELOAD: &str = include_str!("../../../templates/serve/reload.js");
const OVERLAY_STYLE: &str = include_str!("../../../templates/serve/overlay.css");
const BLANK_PAGE: &str = "<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\"><title>lgbook</title><body class=\"lgbook-blank\"></body></html>\n";
const MOST_ERRORS_SHOWN: usize = 50;

/// The present view, shared between the thread that builds and those that answer.
#[derive(Default)]
pub(super) struct Live {
    view: Mutex<Arc<View>>,
    changed: Condvar,
}

#[derive(Default)]
pub(super) struct View {
    /// Differs from view to view, also after a restart, so that a page knows when it is old.
    pub(super) version: u128,
    site: Arc<Tree>,
    errors: Vec<String>,
}

impl Live {
    pub(super) fn view(&self) -> Arc<View> {
        Arc::clone(&self.view.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// With no new site the last one stays. Says whether the browser will see any difference.
    pub(super) fn update(&self, site: Option<Tree>, errors: Vec<String>) -> bool {
        let old = self.view();
        let site = site.filter(|site| *site != *old.site);
        if site.is_none() && errors == old.errors {
            return false;
        }
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros();
        let site = site.map_or_else(|| Arc::clone(&old.site), Arc::new);
        let view = View { version: now.max(old.version + 1), site, errors };
        *self.view.lock().unwrap_or_else(PoisonError::into_inner) = Arc::new(view);
        self.changed.notify_all();
        true
    }

    /// Waits up to `patience` for a view other than `version`, and says whether one has come.
    pub(super) fn moves_on_from(&self, version: u128, patience: Duration) -> bool {
        let view = self.view.lock().unwrap_or_else(PoisonError::into_inner);
        let waited = self.changed.wait_timeout_while(view, patience, |view| view.version == version);
        !waited.unwrap_or_else(PoisonError::into_inner).1.timed_out()
    }
}

impl View {
    /// A file by its path from the top of the site.
    pub(super) fn file(&self, path: &str) -> Option<&[u8]> {
        self.site.get(&format!("html/{path}")).map(|bytes| &bytes[..])
    }

    /// A lone paper has no index page, so this is its own.
    pub(super) fn first_page(&self) -> Option<&str> {
        self.site
            .keys()
            .filter_map(|path| path.strip_prefix("html/"))
            .find(|path| path.ends_with(".html") && !path.contains('/'))
    }

    pub(super) fn has_site(&self) -> bool {
        !self.site.is_empty()
    }

    /// A page, or else a blank one, with the errors and the script that reloads it.
    pub(super) fn dress(&self, page: Option<&[u8]>) -> String {
        let page = page.map_or(BLANK_PAGE.into(), String::from_utf8_lossy);
        let (before, after) = page.split_at(page.rfind("</body>").unwrap_or(page.len()));
        format!(
            "{before}{}<script data-version=\"{}\">\n{RELOAD}</script>\n{after}",
            self.overlay(),
            self.version
        )
    }

    fn overlay(&self) -> String {
        let count = match self.errors.len() {
            0 => return String::new(),
            1 => "1 error".to_owned(),
            count if count > MOST_ERRORS_SHOWN => {
                format!("{count} errors, of which the first {MOST_ERRORS_SHOWN}")
            }
            count => format!("{count} errors"),
        };
        let behind = if self.has_site() {
            "The page shows the last good build."
        } else {
            "There is no good build yet."
        };
        let escape = |text: &String| text.replace('&', "&amp;").replace('<', "&lt;");
        let errors: String = self
            .errors
            .iter()
            .take(MOST_ERRORS_SHOWN)
            .map(|error| format!("<pre>{}</pre>", escape(error)))
            .collect();
        format!(
            "<style>{OVERLAY_STYLE}</style>\n<details id=\"lgbook-errors\" role=\"alert\" open>\
             <summary><b>{count}.</b> {behind}</summary>{errors}</details>\n"
        )
    }
}
