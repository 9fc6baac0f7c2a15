//! Terms and types as a linguist writes them, as tokens that each format sets in its own way.

use std::fmt;

use super::infix::Infix;
use crate::logic::{Glyph, Name, Signified, Symbolism, joins_name};

/// How terms and formulas are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Style {
    pub(crate) application: Application,
    pub(crate) face: Face,
    pub(crate) symbolism: Symbolism,
}

/// How a function stands with its arguments. Their order is the same in all three.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Application {
    /// `love x y`
    #[default]
    Curried,
    /// `love(x)(y)`
    Applied,
    /// `love(x, y)`
    Tupled,
}

/// What marks a constant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Face {
    #[default]
    SmallCaps,
    Bold,
    Roman,
    Primed,
}

impl Style {
    pub(crate) const USAGE: &str = "a notation has at most one each of: `curried`, `applied` or `tupled`; `smallcaps`, `bold`, `roman` or `primed`; `subscripts` or `superscripts`; `argument-first` or `result-first`";
    const APPLICATIONS: [(&str, Application); 3] = [
        ("curried", Application::Curried),
        ("applied", Application::Applied),
        ("tupled", Application::Tupled),
    ];
    const FACES: [(&str, Face); 4] = [
        ("smallcaps", Face::SmallCaps),
        ("bold", Face::Bold),
        ("roman", Face::Roman),
        ("primed", Face::Primed),
    ];
    const RAISES_MODES: [(&str, bool); 2] = [("subscripts", false), ("superscripts", true)];
    const IS_RESULT_FIRST: [(&str, bool); 2] = [("argument-first", false), ("result-first", true)];

    pub(crate) fn words<'a>() -> impl Iterator<Item = &'a str> {
        let of_terms =
            Self::APPLICATIONS.map(|(word, _)| word).into_iter().chain(Self::FACES.map(|(word, _)| word));
        of_terms.chain(Self::RAISES_MODES.into_iter().chain(Self::IS_RESULT_FIRST).map(|(word, _)| word))
    }

    /// This style with what `words` choose. An error tells which word is wrong, and why.
    pub(crate) fn with<'a>(
        mut self,
        words: impl IntoIterator<Item = &'a str>,
    ) -> Result<Self, (usize, String)> {
        fn choose<T: Copy>(options: &[(&str, T)], word: &str, choice: &mut T) -> bool {
            let found = options.iter().find(|(name, _)| name.eq_ignore_ascii_case(word));
            found.map(|&(_, option)| *choice = option).is_some()
        }
        let mut is_chosen = [false; 4];
        for (index, word) in words.into_iter().enumerate() {
            let kinds = [
                choose(&Self::APPLICATIONS, word, &mut self.application),
                choose(&Self::FACES, word, &mut self.face),
                choose(&Self::RAISES_MODES, word, &mut self.symbolism.raises_modes),
                choose(&Self::IS_RESULT_FIRST, word, &mut self.symbolism.is_result_first),
            ];
            let Some(kind) = kinds.iter().position(|&fits| fits) else {
                return Err((index, format!("unknown notation `{word}`")));
            };
            if std::mem::replace(&mut is_chosen[kind], true) {
                return Err((index, format!("`{word}` is a second choice of the same kind")));
            }
        }
        Ok(self)
    }

    pub(crate) fn constant(self, name: &Name) -> Token {
        match self.symbolism.glyph(&Signified::Constant(name.clone())) {
            Some(glyph) => {
                glyph.as_name().map_or(Token::Symbol(glyph, Role::Operand), |own| self.face.constant(own))
            }
            None if Infix::of(name).is_some() => Token::Symbol(sign(name), Role::Operand),
            None => self.face.constant(name),
        }
    }

    /// `token` with the author's symbol, if it is an operator that has one.
    pub(super) fn respelt(self, token: Token) -> Token {
        let (symbol, role) = match token {
            Token::Prefix(symbol) => (symbol, Role::Prefix),
            Token::Infix(symbol) => (symbol, Role::Infix),
            _ => return token,
        };
        let glyph = self.symbolism.glyph(&Signified::Operator(symbol.to_string().into()));
        glyph.map_or(token, |glyph| Token::Symbol(glyph, role))
    }
}

/// The name of an infix constant, which is set as an author's symbol is.
pub(super) fn sign(name: &Name) -> &'static Glyph {
    let (signified, glyph) =
        (Signified::Constant(name.clone()), Glyph { text: name.clone(), typed: name.clone(), math: None });
    Symbolism::default().with(signified.clone(), glyph).glyph(&signified).expect("it has just been added")
}

/// The words of a setting such as `tupled, bold`.
pub(crate) fn style_words(setting: &str) -> impl Iterator<Item = &str> {
    setting.split([' ', ',']).filter(|word| !word.is_empty())
}

impl Face {
    fn constant(self, name: &Name) -> Token {
        match self {
            Self::SmallCaps => Token::Constant(name.clone()),
            Self::Bold => Token::BoldConstant(name.clone()),
            Self::Primed if !name.ends_with('′') => Token::RomanConstant(format!("{name}′").into()),
            Self::Roman | Self::Primed => Token::RomanConstant(name.clone()),
        }
    }
}

/// A piece of a term or type. Brackets are explicit, and variables have their final names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    /// In small capitals.
    Constant(Name),
    BoldConstant(Name),
    RomanConstant(Name),
    /// A letter or a name, perhaps with digits, subscripts or primes.
    Variable(Name),
    /// A base type, such as `e`.
    Sort(Name),
    /// A binder, `¬`, or any other sign without space around it, such as a brace or a digit.
    Prefix(char),
    /// Such as `∧`, `=` or `→`, with space on both sides. A line may break after it.
    Infix(char),
    /// An author's symbol.
    Symbol(&'static Glyph, Role),
    /// Ends the variables of a binder. A space follows, and a line may break there.
    Dot,
    /// Parts a pair. A space follows.
    Comma,
    /// Between a function and its argument, or between two bound variables.
    Space,
    Open,
    Close,
}

/// Where a symbol stands, which decides the space around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Operand,
    Prefix,
    Infix,
}

impl Role {
    /// The space before `glyph` and after it, in text.
    pub(crate) fn spaces(self, glyph: &Glyph) -> [&'static str; 2] {
        match self {
            Self::Infix => [" ", " "],
            Self::Prefix if glyph.typed.ends_with(joins_name) => ["", " "],
            Self::Prefix | Self::Operand => ["", ""],
        }
    }
}

impl fmt::Display for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Constant(name)
            | Self::BoldConstant(name)
            | Self::RomanConstant(name)
            | Self::Variable(name)
            | Self::Sort(name) => f.write_str(name),
            Self::Prefix(symbol) => write!(f, "{symbol}"),
            Self::Infix('∣') => f.write_str(" | "),
            Self::Infix(symbol) => write!(f, " {symbol} "),
            Self::Symbol(glyph, role) => {
                let [before, after] = role.spaces(glyph);
                write!(f, "{before}{}{after}", glyph.text)
            }
            Self::Dot => f.write_str(". "),
            Self::Comma => f.write_str(", "),
            Self::Space => f.write_str(" "),
            Self::Open => f.write_str("("),
            Self::Close => f.write_str(")"),
        }
    }
}

/// A term or a type, ready to print. As text it is valid `lg`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Notation(pub(crate) Vec<Token>);

impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|token| token.fmt(f))
    }
}
