//! Variations on a paper in which each `sentence` is one line.

/// The paper once for each of its sentences, without the others.
pub(crate) fn each_alone(paper: &str) -> impl Iterator<Item = String> {
    let grammar = paper.lines().take_while(|line| !is_sentence(line)).collect::<Vec<_>>().join("\n");
    paper.lines().filter(|line| is_sentence(line)).map(move |line| format!("{grammar}\n{line}\n```\n"))
}

/// The paper with the two middle words of each sentence swapped.
pub(crate) fn swapped(paper: &str) -> String {
    let swap = |line: &str| {
        let [head, phrase, goal] = *line.split('"').collect::<Vec<_>>() else { return None };
        let mut words: Vec<&str> = phrase.split(' ').collect();
        let middle = words.len() / 2;
        words.swap(middle.saturating_sub(1), middle);
        is_sentence(line).then(|| format!("{head}\"{}\"{goal}", words.join(" ")))
    };
    paper.lines().map(|line| swap(line).unwrap_or_else(|| line.to_owned()) + "\n").collect()
}

fn is_sentence(line: &str) -> bool {
    line.starts_with("sentence ")
}
