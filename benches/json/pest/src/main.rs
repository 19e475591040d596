fn main() {
    json_value::time_first_parse(json_pest::parse);
}
