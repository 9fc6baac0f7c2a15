//! The site in real Chromium.

pub(crate) mod driver;
mod lines;
mod proofs;
mod site;
mod tables;

use driver::Browser;

use crate::support::Book;

const SCOPE: &str = r#"# Scope

```lg hidden
atom np : e
atom s : t
atom n : e → t
const person : e → t
const love : e → e → t
proof quiet : A ⊢ A = ax′
```

## Words

```lg
type gq = (np / n) * n
word someone : gq = (λ(g, f). ∃x. f x ∧ g x, person)
word everyone : gq = (λ(g, f). ∀x. f x ⊃ g x, person)
word loves : (np \ s) / np = lift (λy x. love x y)
```

## Lemmas

```lg
proof apply : A * (A \ B) |- B = r\* (m\ ax' ax')
proof raise : np |- s / (np \ s) = r*/ apply
proof hushed : (s (/) np) (\) n |- (s (/) np) (\) n = quiet
proof trans (f : A |- B) (g : B |- C) : A |- C = cut f g
proof pair : np * (np \ s) |- s = cut (ax' : np * (np \ s) |- np * (np \ s)) apply
show steps pair
```

## Readings

```lg
sentence scope : "Someone loves everyone." |- s
  readings 2
  reading ∃x. person x ∧ ∀y. person y ⊃ love x y
```
"#;

const PROSE: &str = r"# Prose

## Cafés

A naïve zebra, **bold** and ***both***, and $\int_0^1 f'(x)\,dx \oslash y$.^[A note about okapis.]

::: ex
a. Short.
b. * Starred.
:::

$$a + b + c + d + e + f + g + h + i + j + k + l + m + n + o + p + q + r + s + t + u + v + w$$

| One | Two | Three | Four | Five | Six |
|---|---|---|---|---|---|
| unbreakable | unbreakable | unbreakable | unbreakable | unbreakable | unbreakable |

## Tags

The word `<img src=x onerror=alert(1)>` is only text.
";

/// A built book of two papers, one of them in a folder.
fn built() -> Book {
    let summary = "- [Scope](scope.md)\n  - [Prose](<more text/prose.md>)\n";
    let book = Book::new().with("papers/SUMMARY.md", summary).with("papers/scope.md", SCOPE);
    book.write("papers/more text/prose.md", PROSE);
    book.run(&["build", "--to", "html"]).exits(0);
    book
}

/// A browser that shows a page of `book` from `file://`.
fn reading(book: &Book, page: &str) -> Browser {
    let browser = Browser::start();
    browser.open_file(&book.path("book/html").join(page));
    browser
}
