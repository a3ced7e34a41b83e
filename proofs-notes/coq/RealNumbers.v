(* The real numbers of Coq's standard library, seen as a MathComp field.

     R            the real numbers
     exp x, ln x  the exponential and the natural logarithm
     x `^ y       the real power exp (y * ln x) of x > 0, with 0 `^ y = 0
     sup P f      the least upper bound of f x over all x with P x
     vanishes s   the sequence s of non-negative numbers tends to 0
     lra, nra, rring, rfield
                  the standard library's decision procedures, on MathComp's notation *)
From Coq Require Import Reals Lra Psatz Epsilon.
From mathcomp Require Import all_ssreflect ssralg ssrnum Rstruct.
Set Implicit Arguments.
Unset Strict Implicit.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Notation R := Rdefinitions.R.
Bind Scope ring_scope with Rdefinitions.R.

(** * Translation to the standard library's notation *)

Lemma RinvxE x : Rinvx x = Rinv x.
Proof. by rewrite /Rinvx; case: eqP => //= ->; rewrite Rinv_0. Qed.

(* Convertible atoms can differ in their hidden arguments, so one of each class is recorded. *)
Inductive atom (x : R) : Prop := Atom.
Ltac head t := lazymatch t with ?f _ => head f | _ => t end.
Ltac same a b := let f := head a in let g := head b in constr_eq f g; unify a b.
Ltac is_numeral n := lazymatch n with O => idtac | S ?k => is_numeral k end.

Ltac record_atoms t :=
  match t with
  | ?a + ?b => record_atoms a; record_atoms b
  | ?a * ?b => record_atoms a; record_atoms b
  | - ?a => record_atoms a
  | ?a^-1 => record_atoms a
  | ?a ^+ ?n => is_numeral n; record_atoms a
  | ?n%:R => is_numeral n
  | 0 => idtac
  | 1 => idtac
  | _ => match goal with _ : atom ?a |- _ => same a t | _ => pose proof (Atom t) end
  end.

Ltac repeated op a n :=
  lazymatch n with S O => a | S ?k => let r := repeated op a k in constr:(op a r) end.

Ltac translate t :=
  match t with
  | ?a + ?b => let a := translate a in let b := translate b in constr:(Rplus a b)
  | ?a * ?b => let a := translate a in let b := translate b in constr:(Rmult a b)
  | - ?a => let a := translate a in constr:(Ropp a)
  | ?a^-1 => let a := translate a in constr:(Rinvx a)
  | ?a ^+ ?n => let a := translate a in repeated Rmult a n
  | ?n%:R => repeated Rplus (IZR (Zpos xH)) n
  | 0%:R => constr:(IZR Z0)
  | 0 => constr:(IZR Z0)
  | 1 => constr:(IZR (Zpos xH))
  | _ => match goal with _ : atom ?a |- _ => let _ := match goal with _ => same a t end in a end
  end.

Ltac with_translation rel a b k :=
  record_atoms a; record_atoms b;
  let a := translate a in let b := translate b in k (rel a b).

Ltac translate_hypothesis H :=
  let assume rel a b proof :=
    with_translation rel a b ltac:(fun P => generalize (proof : P)); clear H in
  lazymatch type of H with
  | is_true (?a <= ?b) => assume Rle a b (elimT (@RleP a b) H)
  | is_true (?a < ?b) => assume Rlt a b (elimT (@RltP a b) H)
  | @eq ?T ?a ?b => unify T R; assume (@eq R) a b H
  end.

Ltac translate_goal :=
  let conclude rel a b := with_translation rel a b ltac:(fun P => change P) in
  lazymatch goal with
  | |- is_true (?a <= ?b) => apply/RleP; conclude Rle a b
  | |- is_true (?a < ?b) => apply/RltP; conclude Rlt a b
  | |- is_true (?a != ?b) => apply/eqP; conclude (fun x y : R => x <> y) a b; cbv beta
  | |- ?a = ?b => conclude (@eq R) a b
  | |- False => idtac
  end.

Ltac translate_all :=
  intros; translate_goal;
  repeat match goal with H : _ |- _ => translate_hypothesis H end;
  repeat rewrite -> RinvxE; intros.

Add Field real_field : RealField.Rfield.

Ltac lra := translate_all; Lra.lra.
Ltac nra := translate_all; Lra.nra.
Ltac rring := translate_goal; ring.
Ltac rfield := translate_all; field; repeat split; Lra.nra.

(** * Exponential, logarithm and powers *)

Definition exp (x : R) : R := Rtrigo_def.exp x.
Definition ln (x : R) : R := Rpower.ln x.
Definition power (x y : R) : R := if x == 0 then 0 else exp (y * ln x).
Notation "x `^ y" := (power x y) (at level 29, left associativity) : ring_scope.

Section Elementary.
Implicit Types x y a b : R.

Lemma exp0 : exp 0 = 1. Proof. exact: exp_0. Qed.
Lemma expD x y : exp (x + y) = exp x * exp y. Proof. exact: exp_plus. Qed.
Lemma exp_gt0 x : 0 < exp x. Proof. exact/RltP/exp_pos. Qed.
Lemma exp_ge0 x : 0 <= exp x. Proof. exact/ltW/exp_gt0. Qed.
Lemma exp_ge1D x : 1 + x <= exp x. Proof. exact/RleP/exp_ineq1_le. Qed.
Lemma expK x : ln (exp x) = x. Proof. exact: ln_exp. Qed.
Lemma lnK x : 0 < x -> exp (ln x) = x. Proof. by move/RltP; exact: exp_ln. Qed.

Lemma ler_exp : {mono exp : x y / x <= y}.
Proof. by apply: le_mono => x y /RltP xy; exact/RltP/exp_increasing. Qed.

Lemma exp_lt1 x : x < 0 -> exp x < 1.
Proof. by rewrite -exp0 !ltNge ler_exp. Qed.

Global Opaque exp ln.

Lemma expMn x k : exp x ^+ k = exp (k%:R * x).
Proof.
elim: k => [|k IH]; first by rewrite mul0r exp0.
by rewrite exprS IH -expD mulrS mulrDl mul1r.
Qed.

Lemma ln1 : ln 1 = 0. Proof. by rewrite -exp0 expK. Qed.

Lemma lnM x y : 0 < x -> 0 < y -> ln (x * y) = ln x + ln y.
Proof. by move=> x0 y0; rewrite -[RHS]expK expD !lnK. Qed.

Lemma ler_ln x y : 0 < x -> x <= y -> ln x <= ln y.
Proof. by move=> x0 xy; rewrite -ler_exp !lnK //; lra. Qed.

Lemma ln_le x : 0 < x -> 1 + ln x <= x.
Proof. by move=> x0; have := exp_ge1D (ln x); rewrite lnK. Qed.

Lemma ln_ge0 x : 1 <= x -> 0 <= ln x.
Proof. by move=> x1; rewrite -ln1 ler_ln ?ltr01. Qed.

Lemma powerE x y : 0 < x -> x `^ y = exp (y * ln x).
Proof. by move=> x0; rewrite /power gt_eqF. Qed.

Lemma power_ge0 x y : 0 <= x `^ y.
Proof. by rewrite /power; case: ifP => // _; exact: exp_ge0. Qed.

Lemma power_ge1 x y : 1 <= x -> 0 <= y -> 1 <= x `^ y.
Proof.
move=> x1 y0; rewrite powerE; last lra.
by rewrite -exp0 ler_exp mulr_ge0 ?ln_ge0.
Qed.

Lemma root_exprn x k : 0 <= x -> (0 < k)%N -> (x ^+ k) `^ k%:R^-1 = x.
Proof.
rewrite le0r => /orP[/eqP->|x0] k0; first by rewrite expr0n gtn_eqF // /power eqxx.
by rewrite powerE ?exprn_gt0 // -{1}(lnK x0) expMn expK mulKf ?lnK // pnatr_eq0 -lt0n.
Qed.

(* x <= c y gives x^a <= c y^a for exponents in [0, 1] and c >= 1. *)
Lemma power_le_scaled x y c a :
  0 < x -> 0 < y -> 1 <= c -> 0 <= a -> a <= 1 -> x <= c * y -> x `^ a <= c * y `^ a.
Proof.
move=> x0 y0 c1 a0 a1 /(ler_ln x0); have c0 : 0 < c by lra.
rewrite lnM // !powerE // -{2}(lnK c0) -expD ler_exp.
by have := ln_ge0 c1; nra.
Qed.

(* The bound by the smaller of two numbers is a bound by their geometric mean. *)
Lemma le_exp_mean x a b t :
  0 <= t -> t <= 1 -> x <= exp a -> x <= exp b -> x <= exp ((1 - t) * a + t * b).
Proof.
move=> t0 t1 xa xb; have [ab|ba] := lerP a b.
  by apply: le_trans xa _; rewrite ler_exp; nra.
by apply: le_trans xb _; rewrite ler_exp; nra.
Qed.

Lemma nat_above x : exists N : nat, x < N%:R.
Proof. by exists (Num.bound `|x|); apply: le_lt_trans (ler_norm x) (archi_boundP _). Qed.

Lemma nat_ceiling x : 0 <= x -> exists N : nat, [/\ (0 < N)%N, x <= N%:R & N%:R <= x + 1].
Proof.
move=> x0; case: (ex_minnP (nat_above x)) => -[|N] xN least; first by exfalso; lra.
exists N.+1; split=> //; first exact: ltW.
by rewrite -addn1 natrD ler_add2r leNgt; apply/negP => /least; rewrite ltnn.
Qed.

Lemma le_of_sqr x y : 0 <= y -> x ^+ 2 <= y ^+ 2 -> x <= y.
Proof. nra. Qed.

Lemma eq_of_sqr x y : 0 <= x -> 0 <= y -> x ^+ 2 = y ^+ 2 -> x = y.
Proof. by move=> x0 y0 e; apply/eqP; rewrite -(@eqr_expn2 _ 2) // e. Qed.

Lemma sqr_le x y : 0 <= x -> x <= y -> x ^+ 2 <= y ^+ 2.
Proof. nra. Qed.

Lemma le_of_sqr_le_mul x y : 0 <= y -> x ^+ 2 <= y * x -> x <= y.
Proof. nra. Qed.

(* Continue an estimate in the second factor. *)
Lemma le_mul_trans x a y b : x <= a * y -> 0 <= a -> y <= b -> x <= a * b.
Proof. nra. Qed.

End Elementary.
Global Opaque power.

(** * Suprema *)

Definition sup T (P : T -> Prop) (f : T -> R) : R :=
  epsilon (inhabits 0) (is_lub (fun y => exists2 x, P x & y = f x)).

Section Supremum.
Variables (T : Type) (P : T -> Prop) (f : T -> R) (c : R) (x : T).
Hypotheses (bounded : forall x, P x -> f x <= c) (Px : P x).

Let sup_is_lub : is_lub (fun y => exists2 x, P x & y = f x) (sup P f).
Proof.
apply: epsilon_spec; pose E y := exists2 x, P x & y = f x.
have above : bound E by exists c => _ [z /bounded/RleP fz ->].
have nonempty : exists y, E y by exists (f x), x.
by have [s lub] := completeness E above nonempty; exists s.
Qed.

Lemma le_sup : f x <= sup P f.
Proof. by apply/RleP/sup_is_lub.1; exists x. Qed.

Lemma sup_le : sup P f <= c.
Proof. by apply/RleP/sup_is_lub.2 => _ [z /bounded/RleP fz ->]. Qed.

End Supremum.
Global Opaque sup.

(** * Null sequences *)

Definition vanishes (s : nat -> R) :=
  forall eps : R, 0 < eps -> exists K0, forall K, (K0 <= K)%N -> s K <= eps.

(* By Bernoulli's inequality, r^K falls at least like 1 / K. *)
Lemma vanishes_geometric (c r : R) : 0 <= c -> 0 <= r -> r < 1 -> vanishes (fun K => c * r ^+ K).
Proof.
move=> c0 r0 r1 eps eps0.
have bernoulli K : r ^+ K * (1 + K%:R * (1 - r)) <= 1.
  elim: K => [|K IH]; first by rewrite expr0; lra.
  have below1 : r ^+ K.+1 <= 1 by rewrite exprn_ile1 // ltW.
  by move: below1 (ler_wpmul2l r0 IH); rewrite exprS mulrS; nra.
have [K0 large] : exists K0 : nat, c < K0%:R * (eps * (1 - r)).
  have [K0 above] := nat_above (c / (eps * (1 - r))).
  by exists K0; rewrite -ltr_pdivr_mulr // mulr_gt0 ?subr_gt0.
have small : c * r ^+ K0 <= eps.
  by move: (bernoulli K0) (exprn_ge0 K0 r0); move: (r ^+ K0) => y; nra.
exists K0 => K later; apply: le_trans small.
by rewrite ler_wpmul2l // ler_wiexpn2l // ltW.
Qed.

Lemma vanishes_sum m (s : nat -> nat -> R) :
  (forall j, (j < m)%N -> vanishes (s j)) -> vanishes (fun K => \sum_(j < m) s j K).
Proof.
elim: m => [|m IH] null eps eps0; first by exists 0%N => K _; rewrite big_ord0 ltW.
have half : 0 < eps / 2%:R by lra.
have [K1 h1] := IH (fun j jm => null j (ltnW jm)) _ half; have [K2 h2] := null m (leqnn _) _ half.
exists (maxn K1 K2) => K; rewrite geq_max big_ord_recr /= => /andP[/h1 ? /h2 ?]; lra.
Qed.

Lemma le_of_vanishing (x y : R) s : vanishes s -> (forall K, x <= y + s K) -> x <= y.
Proof.
move=> null le; rewrite leNgt; apply/negP => yx.
have [|K /(_ K (leqnn _))] := null ((x - y) / 2%:R); first lra.
by have := le K; lra.
Qed.
