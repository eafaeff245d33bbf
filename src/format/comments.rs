//! Finds where a comment ends. Each language has its own, and all share those that can be nothing else.

use super::dialect::Dialect;

/// These start a comment at the start of a line.
const LEADING: [&str; 4] = ["#", "//", "%", "```"];
/// After a formula these could be operators, so they start a comment only before words.
const BEFORE_WORDS: [&str; 3] = ["//", "%", "--"];
const BLOCKS: [(&str, &str); 2] = [("(*", "*)"), ("/*", "*/")];
/// A comment's first word starts within this many bytes.
const LEAD: usize = 12;

#[derive(Clone, Copy)]
pub(super) struct Comments {
    dialect: &'static Dialect,
    /// For each kind of block, where its last closer stands. None opens after that, which spares a search each time.
    last_closers: [usize; 3],
}

fn blocks(dialect: &Dialect) -> [Option<(&'static str, &'static str)>; 3] {
    [Some(BLOCKS[0]), Some(BLOCKS[1]), dialect.block_comment]
}

fn starts_with_words(text: &str) -> bool {
    let length = text.bytes().take(LEAD).take_while(|&byte| byte != b'\n').count();
    text.as_bytes()[..length].windows(3).any(|letters| letters.iter().all(u8::is_ascii_alphabetic))
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

impl Comments {
    pub fn of(text: &str, dialect: &'static Dialect) -> Self {
        let last_closer = |block: Option<(&str, &str)>| block.and_then(|(_, closer)| text.rfind(closer));
        Self { dialect, last_closers: blocks(dialect).map(|block| last_closer(block).unwrap_or(0)) }
    }

    /// The length of the comment that starts at this position, if one does.
    pub fn length(&self, text: &str, at: usize, starts_line: bool) -> Option<usize> {
        let (before, rest) = text.split_at(at);
        if !matches!(rest.as_bytes(), [b'#' | b'/' | b'%' | b'`' | b'.' | b'"', ..] | [b'-' | b'(', b'-' | b'*', ..]) {
            return None;
        }
        for (block, last_closer) in blocks(self.dialect).into_iter().zip(self.last_closers) {
            if let Some((opener, closer)) = block
                && rest.starts_with(opener)
                && last_closer >= at + opener.len()
            {
                return rest[opener.len()..].find(closer).map(|inside| opener.len() + inside + closer.len());
            }
        }
        if self.dialect.continuation.is_some_and(|mark| rest.starts_with(mark)) {
            return Some(rest.len().min(line_length(rest) + 1));
        }
        let is_apart = before.ends_with([' ', '\t']);
        let is_remark = |mark: &&str| {
            let Some(after) = rest.strip_prefix(mark) else { return false };
            let follows_statement = before.trim_end_matches([' ', '\t']).ends_with(';');
            let is_joined_minus = *mark == "--" && !after.starts_with([' ', '\t', '-']);
            !is_joined_minus && (follows_statement || (is_apart || starts_line) && starts_with_words(after))
        };
        let is_comment = self.dialect.line_comments.iter().any(|mark| rest.starts_with(mark))
            || starts_line && LEADING.iter().any(|mark| rest.starts_with(mark))
            || rest.starts_with('#') && (is_apart || before.ends_with([';', ',']))
            || BEFORE_WORDS.iter().any(is_remark);
        is_comment.then(|| line_length(rest))
    }
}
