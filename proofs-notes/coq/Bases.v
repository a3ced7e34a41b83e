(* Definition 8: nested finite-dimensional spaces have a hierarchical orthonormal basis.

     orthonormal e d  e 0, ..., e (d-1) are orthonormal
     euclidean n      the column vectors of length n, as an inner product space
     expand e z       the vector with the coefficients z in the family e
     hierarchical_basis S K blk e
                      e is orthonormal, and for k <= K its blocks 0, ..., k span S k *)
From Coq Require Epsilon.
From mathcomp Require Import mxalgebra.
From InfSup Require Import Prelude Definitions Norms Blocks.

Section LinearForm.
Variables (V : lmodType R) (f : V -> R).
Hypothesis linear_f : forall c x y, f (c *: x + y) = c * f x + f y.

Lemma form0 : f 0 = 0.
Proof. by have := linear_f 1 0 0; rewrite scaler0 addr0; lra. Qed.

Lemma formZ c x : f (c *: x) = c * f x.
Proof. by rewrite -[c *: x]addr0 linear_f form0 addr0. Qed.

Lemma formB x y : f (x - y) = f x - f y.
Proof. by rewrite addrC -scaleN1r linear_f; lra. Qed.

Lemma form_sum I (r : seq I) c w : f (\sum_(i <- r) c i *: w i) = \sum_(i <- r) c i * f (w i).
Proof. by elim: r => [|i r IH]; rewrite ?big_nil ?form0 // !big_cons linear_f IH. Qed.

End LinearForm.

Definition entry d (z : 'cV[R]_d) (i : nat) : R := if insub i is Some k then z k ord0 else 0.

Lemma entryE d (z : 'cV[R]_d) (i : 'I_d) : entry z i = z i ord0.
Proof. by rewrite /entry valK. Qed.

Section Bases.
Variable X : inner_space.
Implicit Types (e v w : nat -> X) (x y : X) (S : X -> Prop).
Let linear_inner y c x x' := inner_linear c x x' y.

Lemma norm_gt0 x : x != 0 -> 0 < norm x.
Proof. by move=> x0; rewrite sqrtr_gt0 inner_definite. Qed.

Lemma norm_0 : norm (0 : X) = 0.
Proof. by rewrite /norm (form0 (linear_inner 0)) sqrtr0. Qed.

(** * Spans and dimension *)

Lemma span_linear w d a x y : span w d x -> span w d y -> span w d (a *: x + y).
Proof.
move=> [b ->] [c ->]; exists (fun i => a * b i + c i); rewrite scaler_sumr -big_split.
by apply: eq_bigr => i _; rewrite scalerDl scalerA.
Qed.

Lemma span0 w d : span w d 0.
Proof. by exists (fun=> 0); rewrite big1 // => i _; rewrite scale0r. Qed.

Lemma span_member w d k : (k < d)%N -> span w d (w k).
Proof.
move=> kd; exists (fun i => (i == k)%:R); rewrite (bigD1 (Ordinal kd)) //= eqxx scale1r big1 ?addr0 // => i.
by rewrite -val_eqE => /negPf->; rewrite scale0r.
Qed.

Lemma span_trans w d v r x : (forall i, (i < d)%N -> span v r (w i)) -> span w d x -> span v r x.
Proof.
move=> members [c ->]; elim/big_rec: _ => [|i y _]; first exact: span0.
exact/span_linear/members.
Qed.

Lemma span_prefix v w r d x :
  (r <= d)%N -> (forall i, (i < r)%N -> w i = v i) -> span v r x -> span w d x.
Proof. by move=> rd same; apply: span_trans => i ir; rewrite -same //; apply: span_member; lia. Qed.

(* The matrix of the coefficients of w in terms of v has full row rank. *)
Lemma independent_le w d v r : independent w d -> (forall i, (i < d)%N -> span v r (w i)) -> (d <= r)%N.
Proof.
move=> free members; have [c cE] := fin_all_exists (fun i : 'I_d => members i (ltn_ord i)).
pose A := \matrix_(i < d, k < r) c i k.
have combination (z : 'rV[R]_d) : \sum_(i < d) entry z^T i *: w i = \sum_(k < r) (z *m A) ord0 k *: v k.
  under eq_bigr do rewrite cE scaler_sumr.
  rewrite exchange_big; apply: eq_bigr => k _; rewrite mxE scaler_suml.
  by apply: eq_bigr => i _; rewrite entryE !mxE scalerA.
suff /eqP <- : row_free A by exact: rank_leq_col.
apply: inj_row_free => z zA; apply/rowP => i.
have zero : \sum_(i < d) entry z^T i *: w i = 0.
  by rewrite combination zA big1 // => k _; rewrite mxE scale0r.
by have := free _ zero i (ltn_ord i); rewrite entryE !mxE.
Qed.

Lemma subspace_le S S' d d' : subspace S d -> subspace S' d' -> (forall x, S x -> S' x) -> (d <= d')%N.
Proof.
move=> [w [free Sw]] [v [_ Sv]] sub; apply: (@independent_le _ _ v _ free) => i lt.
exact/Sv/sub/Sw/span_member.
Qed.

(** * Gram-Schmidt *)

Definition orthonormal e d := forall i k, (i < d)%N -> (k < d)%N -> inner (e i) (e k) = (i == k)%:R.

Lemma coefficient e d (c : 'I_d -> R) (k : 'I_d) :
  orthonormal e d -> inner (\sum_(i < d) c i *: e i) (e k) = c k.
Proof.
move=> on; rewrite (form_sum (linear_inner _)) (bigD1 k) //= on // eqxx mulr1 big1 ?addr0 // => i.
by rewrite on // val_eqE => /negPf->; rewrite mulr0.
Qed.

Lemma orthonormal_independent e d : orthonormal e d -> independent e d.
Proof.
move=> on c zero i lt; rewrite -[LHS](coefficient (fun i => c i) (Ordinal lt) on) zero.
exact: (form0 (linear_inner _)).
Qed.

(* e' is an orthonormal family within the span of w that begins with e. *)
Definition continues w d e r e' r' :=
  [/\ (r <= r')%N, forall i, (i < r)%N -> e' i = e i, orthonormal e' r' &
      forall i, (i < r')%N -> span w d (e' i)].

(* Subtract the projection p of x. If anything is left, normalize it and append it to e. *)
Lemma gram_schmidt_step w d e r x :
  orthonormal e r -> (forall i, (i < r)%N -> span w d (e i)) -> span w d x ->
  exists e' r', continues w d e r e' r' /\ span e' r' x.
Proof.
move=> on inside xw; pose p := \sum_(i < r) inner x (e i) *: e i.
have p_old : span e r p by exists (fun i => inner x (e i)).
have [xp|] := eqVneq x p; first by exists e, r; rewrite xp.
rewrite -subr_eq0 => nonzero; have len0 := norm_gt0 nonzero.
pose y := (norm (x - p))^-1 *: (x - p); pose e' i := if (i < r)%N then e i else y.
have same i : (i < r)%N -> e' i = e i by rewrite /e' => ->.
have y_orthogonal k : (k < r)%N -> inner y (e k) = 0.
  move=> kr; rewrite (formZ (linear_inner _)) (formB (linear_inner _)).
  by rewrite (coefficient _ (Ordinal kr) on) subrr mulr0.
have y_unit : inner y y = 1.
  rewrite (formZ (linear_inner _)) inner_sym (formZ (linear_inner _)).
  by rewrite -[inner _ _]sqr_sqrtr ?(ltW (inner_definite _)) // -/(norm _); rfield.
have y_inside : span w d y.
  rewrite -[y]addr0; apply: span_linear (span0 _ _); rewrite addrC -scaleN1r.
  exact: span_linear (span_trans inside p_old) xw.
have on' : orthonormal e' r.+1.
  move=> i k ir kr; rewrite /e'; case: ifP => i_old; case: ifP => k_old.
  - exact: on.
  - by rewrite inner_sym y_orthogonal // ltn_eqF //; lia.
  - by rewrite y_orthogonal // gtn_eqF //; lia.
  - by rewrite y_unit (_ : i == k) //; lia.
have x_new : span e' r.+1 x.
  have -> : x = norm (x - p) *: e' r + p by rewrite /e' ltnn scalerKV ?subrK ?gt_eqF.
  by apply: span_linear; [exact: span_member | exact: span_prefix p_old].
exists e', r.+1; split=> //; split=> // i _.
by rewrite /e'; case: ifP => // /inside.
Qed.

Lemma gram_schmidt S d e r : subspace S d -> orthonormal e r -> (forall i, (i < r)%N -> S (e i)) ->
  exists e', [/\ forall i, (i < r)%N -> e' i = e i, orthonormal e' d & forall x, S x <-> span e' d x].
Proof.
move=> [w [free Sw]] on inside.
have steps k : (k <= d)%N ->
    exists e' r', continues w d e r e' r' /\ forall i, (i < k)%N -> span e' r' (w i).
  elim: k => [_|k IH kd]; first by exists e, r; split=> //; split=> // i /inside/Sw.
  have [e1 [r1 [[le1 same1 on1 in1] spans]]] := IH (ltnW kd).
  have [e2 [r2 [[le2 same2 on2 in2] new]]] := gram_schmidt_step on1 in1 (span_member w kd).
  exists e2, r2; split; first by split=> // [|i ir]; rewrite ?same2 ?same1 //; lia.
  by move=> i; rewrite ltnS leq_eqVlt => /orP[/eqP-> //|/spans]; exact: span_prefix.
have [e' [r' [[_ same on' in'] spans]]] := steps d (leqnn d).
have rd : r' = d.
  by have := independent_le free spans; have := independent_le (orthonormal_independent on') in'; lia.
by subst r'; exists e'; split=> // x; rewrite Sw; split; exact: span_trans.
Qed.

(** * Hierarchical bases *)

Definition expand n e (z : 'cV[R]_n) : X := \sum_(i < n) z i ord0 *: e i.

Definition hierarchical_basis (S : nat -> X -> Prop) K n (blk : 'I_n -> nat) e :=
  orthonormal e n /\
  forall k x, (k <= K)%N -> S k x <-> exists2 z, upto blk k *m z = z & x = expand e z.

Lemma expandB n e (z z' : 'cV[R]_n) : expand e (z - z') = expand e z - expand e z'.
Proof. by rewrite -sumrB; apply: eq_bigr => i _; rewrite !mxE scalerBl. Qed.

Lemma norm_expand n e (z : 'cV[R]_n) : orthonormal e n -> norm (expand e z) = norm2 z.
Proof.
move=> on; rewrite /norm -[RHS]ger0_norm // -sqrtr_sqr norm2_vector (form_sum (linear_inner _)).
by congr Num.sqrt; apply: eq_bigr => i _; rewrite inner_sym coefficient.
Qed.

Section Nested.
Variables (S : nat -> X -> Prop) (d : nat -> nat).
Hypotheses (dimension : forall k, subspace (S k) (d k)) (nestedS : nested S).

Lemma dimension_monotone : {homo d : k k' / (k <= k')%N}.
Proof. by apply: (homo_leq leqnn leq_trans) => k; exact: subspace_le (@nestedS k). Qed.

Lemma nested_orthonormal K :
  exists2 e, orthonormal e (d K) & forall k x, (k <= K)%N -> S k x <-> span e (d k) x.
Proof.
elim: K => [|K [e on spans]].
  have [//|//|e [_ on spans]] := @gram_schmidt _ _ (fun=> 0) 0 (dimension 0).
  by exists e => // -[].
have [|e' [same on' spans']] := gram_schmidt (dimension K.+1) on.
  by move=> i lt; apply/nestedS/(spans _ _ (leqnn K)); exact: span_member.
exists e' => // k x; rewrite leq_eqVlt => /orP[/eqP-> //|kK]; rewrite spans //.
by have := @dimension_monotone k K kK; split; apply: span_prefix => // i ?; rewrite same //; lia.
Qed.

Lemma hierarchical_basis_of K (blk : 'I_(d K) -> nat) :
  (forall i k, (blk i <= k) = (i < d k))%N -> exists e, hierarchical_basis S K blk e.
Proof.
move=> blkE; have [e on spans] := nested_orthonormal K; exists e; split=> // k x kK.
have widen (c : nat -> R) : \sum_(i < d k) c i *: e i = expand e (upto blk k *m \col_i c i).
  rewrite (big_ord_widen _ (fun i => c i *: e i) (dimension_monotone kK)) big_mkcond.
  by apply: eq_bigr => i _; rewrite keep_rows mxE blkE; case: ifP; rewrite ?scale0r.
rewrite spans //; split=> [[c ->]|[z Pz ->]].
  by rewrite widen; eexists; last reflexivity; rewrite mulmxA upto_upto.
exists (entry z); rewrite widen -{1}Pz; congr (expand _ (_ *m _)).
by apply/colP => i; rewrite mxE entryE.
Qed.

End Nested.
End Bases.

Section Euclidean.
Variable n : nat.

Let dot_linear c (x y z : 'cV[R]_n) : dot (c *: x + y) z = c * dot x z + dot y z.
Proof. by rewrite dotDl dotZl. Qed.

Let dot_definite (x : 'cV[R]_n) : x != 0 -> 0 < dot x x.
Proof. by move/norm2_gt0 => x0; rewrite -norm2_sqr exprn_gt0. Qed.

Definition euclidean := InnerSpace (@dotC n 1) dot_linear dot_definite.

Lemma euclidean_norm (x : euclidean) : norm x = norm2 x.
Proof. by rewrite /norm /= -norm2_sqr sqrtr_sqr ger0_norm. Qed.

End Euclidean.

(* Trial and test spaces of equal dimensions share one block structure. *)
Theorem definition_8 (X Y : inner_space) (Xh : nat -> X -> Prop) (Yh : nat -> Y -> Prop) K :
  (forall k, exists d, subspace (Xh k) d /\ subspace (Yh k) d) -> nested Xh -> nested Yh ->
  exists n (blk : 'I_n -> nat) e g,
    [/\ block_structure K.+1 blk, hierarchical_basis Xh K blk e & hierarchical_basis Yh K blk g].
Proof.
move=> equal nestX nestY; pose D k := Epsilon.constructive_indefinite_description _ (equal k).
pose d k := sval (D k); have dimX k : subspace (Xh k) (d k) := (svalP (D k)).1.
have dimY k : subspace (Yh k) (d k) := (svalP (D k)).2.
have [|blk blkE] := @fin_all_exists _ (fun=> nat) (fun (i : 'I_(d K)) b => forall k, (b <= k) = (i < d k))%N.
  move=> i; have [b ib least] := ex_minnP (ex_intro (fun k => i < d k)%N K (ltn_ord i)).
  exists b => k; apply/idP/idP => [/(dimension_monotone dimX nestX)|/least //]; exact: leq_trans.
have [e basisX] := hierarchical_basis_of dimX nestX blkE.
have [g basisY] := hierarchical_basis_of dimY nestY blkE.
by exists (d K), blk, e, g; split=> //; split=> // i; rewrite ltnS blkE.
Qed.
