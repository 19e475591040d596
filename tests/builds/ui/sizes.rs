use cfg_cyk::grammar;

grammar! {
    mod instances;
    pub S = R0<"a">;
    R0<T> = R1<(T "a")> | R1<(T "b")>;
    R1<T> = R2<(T "a")> | R2<(T "b")>;
    R2<T> = R3<(T "a")> | R3<(T "b")>;
    R3<T> = R4<(T "a")> | R4<(T "b")>;
    R4<T> = R5<(T "a")> | R5<(T "b")>;
    R5<T> = R6<(T "a")> | R6<(T "b")>;
    R6<T> = R7<(T "a")> | R7<(T "b")>;
    R7<T> = R8<(T "a")> | R8<(T "b")>;
    R8<T> = R9<(T "a")> | R9<(T "b")>;
    R9<T> = R10<(T "a")> | R10<(T "b")>;
    R10<T> = R11<(T "a")> | R11<(T "b")>;
    R11<T> = R12<(T "a")> | R12<(T "b")>;
    R12<T> = R13<(T "a")> | R13<(T "b")>;
    R13<T> = R14<(T "a")> | R14<(T "b")>;
    R14<T> = T;
}

grammar! {
    mod classes;
    token T0 = "[ab]{0}a[ab]*";
    token T1 = "[ab]{1}a[ab]*";
    token T2 = "[ab]{2}a[ab]*";
    token T3 = "[ab]{3}a[ab]*";
    token T4 = "[ab]{4}a[ab]*";
    token T5 = "[ab]{5}a[ab]*";
    token T6 = "[ab]{6}a[ab]*";
    token T7 = "[ab]{7}a[ab]*";
    token T8 = "[ab]{8}a[ab]*";
    token T9 = "[ab]{9}a[ab]*";
    token T10 = "[ab]{10}a[ab]*";
    token T11 = "[ab]{11}a[ab]*";
    token T12 = "[ab]{12}a[ab]*";
    pub S = T0 T1 T2 T3 T4 T5 T6 T7 T8 T9 T10 T11 T12;
}

fn main() {}
