(* The libraries and settings that every other file uses. *)
From mathcomp Require Export all_ssreflect ssralg ssrnum zmodp matrix Rstruct zify.
From InfSup Require Export RealNumbers.
Export Order.TTheory GRing.Theory Num.Theory.
#[export] Set Implicit Arguments.
#[export] Unset Strict Implicit.
#[export] Unset Printing Implicit Defensive.
#[global] Open Scope ring_scope.
