(* The halving argument, for projections of norm at most K in an inner product space.

     cosine K            c = sqrt(1 - 1/K^2), which bounds the angle between range and kernel
     halving_factor K n  (1 + c)^ceil(log2 n); up_log 2 n is MathComp's name for ceil(log2 n)
     C_halving C gamma N the resulting constant C(N) of quasi-orthogonality
     apart K v w         |v| <= K |v + t w| for all t
     projection K G      G is linear, G G = G and |G x| <= K |x| *)
From InfSup Require Import Prelude Definitions Bases Remarks Hilbert.

Definition cosine (K : R) : R := Num.sqrt (1 - 1 / K ^+ 2).
Definition halving_factor (K : R) (n : nat) : R := (1 + cosine K) ^+ up_log 2 n.
Definition C_halving (C gamma : R) (N : nat) : R :=
  let K := C / gamma in Num.min (4 * K ^+ 2) (K ^+ 4) * halving_factor K N.+1.

Lemma cosine_ge0 K : 0 <= cosine K.
Proof. exact: sqrtr_ge0. Qed.

Lemma halving_factor_ge1 K n : 1 <= halving_factor K n.
Proof. by rewrite exprn_ege1 // ler_addl cosine_ge0. Qed.

Lemma halving_factor_ge0 K n : 0 <= halving_factor K n.
Proof. exact: le_trans ler01 (halving_factor_ge1 K n). Qed.

(* To prove something for ranges of at most 2^j indices, join two ranges of at most 2^(j-1). *)
Lemma halving_induction (P : nat -> nat -> nat -> Prop) :
  (forall l, P 0%N l l) -> (forall l, P 0%N l l.+1) ->
  (forall j l m r, (l <= m <= r)%N -> P j l m -> P j m r -> P j.+1 l r) ->
  forall l n, P (up_log 2 n) l (l + n)%N.
Proof.
move=> empty single join l n; have := @up_logP 2 n isT.
move: (up_log 2 n) => j; elim: j l n => [|j IH] l n.
  by case: n => [|[|//]] _; rewrite ?addn0 ?addn1.
rewrite expnS => short; pose h := minn n (2 ^ j).
have -> : (l + n = l + h + (n - h))%N by lia.
by apply: (join j l (l + h)%N); [lia | apply: IH; lia | apply: IH; lia].
Qed.

Section Halving.
Variables (X : inner_space) (K : R).
Hypothesis K_ge1 : 1 <= K.
Implicit Types v w x : X.
Local Notation c := (cosine K).

Lemma cosine_sqr : c ^+ 2 = 1 - 1 / K ^+ 2.
Proof. by rewrite sqr_sqrtr // subr_ge0 ler_pdivr_mulr; nra. Qed.

Lemma sine_sqr : K ^+ 2 * (1 - c ^+ 2) = 1.
Proof. by rewrite cosine_sqr; rfield. Qed.

Lemma cosine_lt1 : c < 1.
Proof.
rewrite ltNge; apply/negP => large.
have : 1 - c ^+ 2 <= 0 by nra.
by have := sine_sqr; have := sqr_ge0 K; nra.
Qed.

(** * Step 1: the angle *)

Definition apart v w := forall t, norm v <= K * norm (t *: w + v).

Lemma angle v w : apart v w -> `|inner v w| <= c * norm v * norm w.
Proof.
move=> vw; apply: le_of_sqr; first by rewrite !mulr_ge0 ?cosine_ge0.
rewrite real_normK ?num_real // exprMn mulrC.
apply: discriminant (sqr_ge0 _) _ => t.
have far : norm v ^+ 2 / K ^+ 2 <= norm (t *: w + v) ^+ 2.
  by rewrite ler_pdivr_mulr; [rewrite -exprMn mulrC sqr_le | nra].
by move: far; rewrite binomial exprMn cosine_sqr (inner_sym w); lra.
Qed.

Lemma apart_sum v w : apart v w -> norm (v + w) ^+ 2 <= (1 + c) * (norm v ^+ 2 + norm w ^+ 2).
Proof.
move=> /angle /(le_trans (ler_norm _)) small; rewrite norm_sum_sqr.
by have := mulr_ge0 (cosine_ge0 K) (sqr_ge0 (norm v - norm w)); lra.
Qed.

(* The angle is symmetric in v and w. This is why I - G is no larger than G. *)
Lemma apart_complement v w : apart v w -> norm w <= K * norm (v + w).
Proof.
move=> /angle /ler_normlP[small _].
have far : (1 - c ^+ 2) * norm w ^+ 2 <= norm (v + w) ^+ 2.
  by rewrite norm_sum_sqr; have := sqr_ge0 (norm v - c * norm w); lra.
apply: le_of_sqr; first by rewrite mulr_ge0 //; lra.
by have := ler_wpmul2l (sqr_ge0 K) far; rewrite mulrA sine_sqr; lra.
Qed.

(* The dual of apart_sum. Take from each of v and w its orthogonal projection onto the other. If r is the
   cosine between them, the squares shrink by 1 - r^2, while |v + w|^2 >= (1 - |r|) (|v|^2 + |w|^2). *)
Lemma apart_distances v w : apart v w ->
  exists s t, norm (s *: w + v) ^+ 2 + norm (t *: v + w) ^+ 2 <= (1 + c) * norm (v + w) ^+ 2.
Proof.
move=> /angle small; have c0 := cosine_ge0 K; have c1 := cosine_lt1.
have [orthogonal | oblique] := eqVneq (inner v w) 0.
  exists 0, 0; rewrite !scale0r !add0r norm_sum_sqr orthogonal.
  by have := mulr_ge0 c0 (addr_ge0 (sqr_ge0 (norm v)) (sqr_ge0 (norm w))); lra.
have v0 : 0 < norm v by apply: norm_gt0; apply: contraNneq oblique => ->; rewrite inner0l.
have w0 : 0 < norm w by apply: norm_gt0; apply: contraNneq oblique => ->; rewrite inner0r.
have vw0 := mulr_gt0 v0 w0.
have [r rE] : exists r, inner v w = r * (norm v * norm w).
  by exists (inner v w / (norm v * norm w)); rewrite divfK ?gt_eqF.
have r_le_c : `|r| <= c by move: small; rewrite rE normrM (gtr0_norm vw0) -mulrA ler_pmul2r.
exists (- r * norm v / norm w), (- r * norm w / norm v).
rewrite [leLHS](_ : _ = (1 + `|r|) * ((1 - `|r|) * (norm v ^+ 2 + norm w ^+ 2))); last first.
  rewrite mulrA [(1 + _) * _]mulrC -subr_sqr real_normK ?num_real // !binomial (inner_sym w) rE.
  by clear small rE r_le_c; rfield.
have below : (1 - `|r|) * (norm v ^+ 2 + norm w ^+ 2) <= norm (v + w) ^+ 2.
  rewrite norm_sum_sqr rE; have := mulr_ge0 (normr_ge0 r) (sqr_ge0 (norm v - norm w)).
  by have := ler_wpmul2r (ltW vw0) (ler_norm (- r)); rewrite normrN; lra.
apply: le_trans (ler_wpmul2l _ below) _; first exact: addr_ge0 ler01 _.
by rewrite ler_wpmul2r ?sqr_ge0 // ler_add2l.
Qed.

(** * Step 2: a sum of vectors is split in the middle, and again *)

Theorem halving_of_sums (v : nat -> X) :
  (forall l m r, (l <= m <= r)%N -> apart (\sum_(l <= k < m) v k) (\sum_(m <= k < r) v k)) ->
  forall l n,
    norm (\sum_(l <= k < l + n) v k) ^+ 2 <= halving_factor K n * \sum_(l <= k < l + n) norm (v k) ^+ 2.
Proof.
move=> split_apart.
apply: (@halving_induction (fun j l r =>
  norm (\sum_(l <= k < r) v k) ^+ 2 <= (1 + c) ^+ j * \sum_(l <= k < r) norm (v k) ^+ 2)).
- by move=> l; rewrite !big_geq // norm_0 expr0; lra.
- by move=> l; rewrite !big_nat1 mul1r.
move=> j l m r /[dup] /split_apart /apart_sum joined /andP[lm mr] left right.
rewrite !(big_cat_nat _ _ _ lm mr) /= (exprS _ j) -mulrA.
apply: le_mul_trans joined (addr_ge0 ler01 (cosine_ge0 K)) _.
by rewrite mulrDr ler_add.
Qed.

(** * Step 3: the dual estimate, which needs no adjoints *)

Definition projection (G : X -> X) :=
  [/\ forall t x y, G (t *: x + y) = t *: G x + G y, forall x, G (G x) = G x &
      forall x, norm (G x) <= K * norm x].

Lemma projection_parts G x s : projection G ->
  G (s *: (x - G x) + G x) = G x /\ G (s *: G x + (x - G x)) = s *: G x.
Proof.
move=> [linear_G idempotent _].
have kernel : G (x - G x) = 0 by rewrite addrC -scaleN1r linear_G idempotent scaleN1r addNr.
by rewrite !(linear_G s) kernel idempotent scaler0 add0r addr0.
Qed.

Lemma projection_apart G x : projection G -> apart (G x) (x - G x).
Proof. by move=> PG t; rewrite -{1}(projection_parts x t PG).1; case: PG. Qed.

Lemma complement_bound G x : projection G -> norm (x - G x) <= K * norm x.
Proof. by move/(projection_apart x)/apart_complement; rewrite [G x + _]addrC subrK. Qed.

(* Think of q k x as |D_k x|^2. The terms before m see only G_m x, and the others only x - G_m x. So each
   half of the sum may be evaluated at the shortest vector that has the same part. *)
Theorem halving_of_parts (G : nat -> X -> X) (q : nat -> X -> R) (B : R) :
  0 <= B -> (forall m, projection (G m)) ->
  (forall k m x, (k < m)%N -> q k (G m x) = q k x) ->
  (forall k m x, (m <= k)%N -> q k (x - G m x) = q k x) ->
  (forall k x, q k x <= B * norm x ^+ 2) ->
  forall l n x, \sum_(l <= k < l + n) q k x <= B * halving_factor K n * norm x ^+ 2.
Proof.
move=> B0 PG before after single.
apply: (@halving_induction
  (fun j l r => forall x, \sum_(l <= k < r) q k x <= B * (1 + c) ^+ j * norm x ^+ 2)).
- by move=> l x; rewrite big_geq // mulr1 mulr_ge0 ?sqr_ge0.
- by move=> l x; rewrite big_nat1 mulr1.
move=> j l m r /andP[lm mr] left right x.
have [s [t]] := apart_distances (projection_apart x (PG m)).
rewrite [G m x + (x - _)]addrC subrK.
set x1 := s *: _ + _; set x2 := t *: _ + _ => short.
have left_half : \sum_(l <= k < m) q k x = \sum_(l <= k < m) q k x1.
  apply: eq_big_nat => k /andP[_ km].
  by rewrite -(before k m x1) // (projection_parts x s (PG m)).1 before.
have right_half : \sum_(m <= k < r) q k x = \sum_(m <= k < r) q k x2.
  apply: eq_big_nat => k /andP[mk _].
  by rewrite -(after k m x2) // (projection_parts x t (PG m)).2 /x2 addrAC subrr add0r after.
rewrite (big_cat_nat _ _ _ lm mr) /= left_half right_half.
apply: le_trans (ler_add (left x1) (right x2)) _.
rewrite -mulrDr (exprSr _ j) mulrA -[leRHS]mulrA ler_wpmul2l //.
by rewrite mulr_ge0 // exprn_ge0 // (addr_ge0 ler01 (cosine_ge0 K)).
Qed.

End Halving.
