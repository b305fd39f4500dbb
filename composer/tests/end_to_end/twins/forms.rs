//! Makes a random piece of code, and its plain twin, from the forms in `forms.txt` and
//! `everyday.txt`.

use fastrand::Rng;

/// How each hole or mark starts, and its whole length.
const MARKS: [(&str, usize); 8] = [
    ("$", 2),
    ("{+", 4),
    ("{lambda}", 8),
    ("{block}", 7),
    ("{field}", 7),
    ("{end}", 5),
    ("{string}", 8),
    ("{line}", 6),
];

/// What may be done to the method's mutable locals.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Access {
    None,
    Reads,
    Writes,
}

struct Form {
    sort: char,
    level: u32,
    needs: Access,
    texts: [&'static str; 2],
}

#[derive(Clone)]
struct Place {
    access: Access,
    is_in_string: bool,
    is_in_field: bool,
    variables: Vec<(char, String)>,
}

pub struct Generator {
    forms: Vec<Form>,
    rng: Rng,
    numbers: std::ops::RangeFrom<u32>,
}

fn form(line: &'static str) -> Form {
    let [sort, level, needs, text] = line.splitn(4, ' ').collect::<Vec<_>>()[..] else {
        panic!("not a form: {line}")
    };
    let needs = match needs {
        "reads" => Access::Reads,
        "writes" => Access::Writes,
        _ => Access::None,
    };

    let texts = text.split_once(" <=> ").unwrap_or((text, text)).into();
    Form { sort: sort.parse().unwrap(), level: level.parse().unwrap(), needs, texts }
}

impl Generator {
    pub fn new(level: u32, seed: u64) -> Generator {
        let lines = [include_str!("forms.txt"), include_str!("everyday.txt")]
            .into_iter()
            .flat_map(str::lines)
            .filter(|line| !line.is_empty() && !line.starts_with('#'));
        let forms = lines.map(form).filter(|form| form.level <= level).collect();
        Generator { forms, rng: Rng::with_seed(seed), numbers: 1.. }
    }

    pub fn statement(&mut self, depth: u32) -> [String; 2] {
        let place = Place {
            access: Access::Writes,
            is_in_string: false,
            is_in_field: false,
            variables: Vec::new(),
        };
        self.generate('s', depth, &place)
    }

    fn generate(&mut self, sort: char, depth: u32, outside: &Place) -> [String; 2] {
        let variables: Vec<_> = outside.variables.iter().filter(|(of, _)| *of == sort).collect();
        if let Some((_, name)) =
            self.rng.choice(variables).filter(|_| self.rng.u32(..depth + 2) == 0)
        {
            return [name.clone(), name.clone()];
        }

        let fits = |form: &&Form| {
            form.sort == sort
                && form.needs <= outside.access
                && (depth > 0 || !form.texts[0].contains('$'))
                && !(outside.is_in_string && form.texts[0].contains("{line}"))
                && !(outside.is_in_field && form.level >= 16)
        };

        let texts =
            self.rng.choice(self.forms.iter().filter(fits).collect::<Vec<_>>()).unwrap().texts;
        let number = self.numbers.next().unwrap().to_string();
        let mut place = outside.clone();
        let mut fillings = Vec::new();
        let mut hole = |mark: &str| {
            match mark {
                "{lambda}" => place.access = Access::None,
                "{block}" if place.access == Access::Writes => place.access = Access::Reads,
                "{block}" => {}
                "{string}" => place.is_in_string = true,
                "{field}" => place.is_in_field = true,
                "{line}" => return "\n".to_owned(),
                "{end}" => place = outside.clone(),
                _ if let Some(sort) = mark.strip_prefix('$') => {
                    let lower = depth.saturating_sub(self.rng.u32(1..3));
                    let [extended, plain] = self.generate(sort.parse().unwrap(), lower, &place);
                    fillings.push(plain);
                    return extended;
                }
                _ => place.variables.push((mark[2..3].parse().unwrap(), format!("v{number}"))),
            }
            String::new()
        };

        let extended = filled(&texts[0].replace('#', &number), &mut hole);
        let mut fillings = fillings.into_iter();
        let mut same_hole = |mark: &str| {
            if mark.starts_with('$') { fillings.next().unwrap() } else { String::new() }
        };
        [extended, filled(&texts[1].replace('#', &number), &mut same_hole)]
    }
}

/// The text with what `fill` gives in place of each hole and each mark, from left to right.
fn filled(mut text: &str, fill: &mut dyn FnMut(&str) -> String) -> String {
    let mut out = String::new();
    while !text.is_empty() {
        let length =
            MARKS.iter().find(|(start, _)| text.starts_with(start)).map(|(_, length)| *length);
        let (first, rest) = text.split_at(length.unwrap_or(1));
        out += &if length.is_some() { fill(first) } else { first.to_owned() };
        text = rest;
    }

    out
}
