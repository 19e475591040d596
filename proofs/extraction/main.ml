(* Reads cases from standard input, and prints for each the verdict of the proved checker and the
   case's title. This file is not proved. The form is described in proofs/README.md. *)

open Extracted

let word () = Scanf.scanf " %s" Fun.id
let int () = Scanf.scanf " %u" Fun.id

let double bit = function
  | N0 -> if bit then Npos XH else N0
  | Npos p -> Npos (if bit then XI p else XO p)

let rec of_int i = if i = 0 then N0 else double (i land 1 = 1) (of_int (i lsr 1))
let rec of_positive = function XH -> 1 | XO p -> 2 * of_positive p | XI p -> 2 * of_positive p + 1
let to_int = function N0 -> 0 | Npos p -> of_positive p

let number () = of_int (int ())
let flag () = int () <> 0
let bits () = String.fold_left (fun set digit -> double (digit = '1') set) N0 (word ())
let items read = Array.init (int ()) (fun _ -> read ())
let list read () = Array.to_list (items read)

(* The theorems hold whatever lies past the end. *)
let array past_end read () =
  let all = items read in
  let entry i = let i = to_int i in if i < Array.length all then all.(i) else past_end in
  { size = of_int (Array.length all); entry }

let field name read = if word () = name then read () else failwith ("expected " ^ name)

let symbol () =
  match Scanf.scanf " %c" Fun.id with
  | 't' -> Terminal (number ())
  | 'n' -> Nonterminal (number ())
  | _ -> failwith "expected a symbol"

let production () = let head = number () in (head, list symbol ())
let origin () = match word () with "-" -> None | id -> Some (of_int (int_of_string id))
let bit_rows () = let width = number () in { width; rows = array N0 bits () }

let grammar () =
  let nonterminal_count = field "nonterminal_count" number in
  let terminal_count = field "terminal_count" number in
  let productions = field "productions" (array (N0, []) production) in
  let starts = field "starts" (array N0 number) in
  { nonterminal_count; terminal_count; productions; starts }

let certificate () =
  let binary = field "binary" grammar in
  let origins = field "origins" (array None origin) in
  let productive = field "productive" (array false flag) in
  let nonempty = field "nonempty" (array false flag) in
  let nullable_witnesses = field "nullable_witnesses" (list number) in
  { binary; origins; productive; nonempty; nullable_witnesses }

let tables () =
  let classes = field "classes" number in
  let terminals = field "terminals" (array [] (list number)) in
  let left_half = field "left_half" (array N0 number) in
  let right_half = field "right_half" (array N0 number) in
  let pair_offsets = field "pair_offsets" (array N0 number) in
  let heads = field "heads" (array [] (list number)) in
  let first = field "first" bit_rows in
  let follow = field "follow" bit_rows in
  let group = field "group" (array N0 number) in
  let predicts = field "predicts" bit_rows in
  let start = field "start" (array N0 number) in
  let accepts_empty = field "accepts_empty" (array false flag) in
  { classes; terminals; left_half; right_half; pair_offsets; heads; first; follow; group; predicts;
    start; accepts_empty }

let show = function
  | Accepted -> "accepted"
  | Refused Shape -> "refused:shape"
  | Refused Binary -> "refused:binary"
  | Refused Heads -> "refused:heads"
  | Refused Filters -> "refused:filters"

let () =
  while Scanf.scanf " " (); not (Scanf.Scanning.end_of_input Scanf.Scanning.stdin) do
    let title = field "case" (fun () -> Scanf.scanf " %[^\n]" Fun.id) in
    let original = field "grammar" grammar in
    let evidence = field "certificate" certificate in
    Printf.printf "%s %s\n%!" (show (check original evidence (field "tables" tables))) title
  done
