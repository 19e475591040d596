// An `Error` that borrows cannot be kept as a source, but its text can be passed.

#[derive(Debug)]
struct Unknown<'a>(&'a str);

impl std::fmt::Display for Unknown<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.0)
    }
}

impl std::error::Error for Unknown<'_> {}

cfg_cyk::grammar! {
    mod g;
    pub Kept -> u8 = name:"a" { Err(Unknown(name))? };
    pub Told -> u8 = name:"a" { Err(Unknown(name).to_string())? };
}

fn main() {}
