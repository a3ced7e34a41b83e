(* The definitions again, over exact fractions, so that Coq can evaluate them.
   RationalCorrect.v proves that they agree with the definitions that the theorems use.

     table     a matrix as the list of its rows
     n, blk    the size, and the list of the block numbers of the indices 0, ..., n-1
     digits s  the fractions of s in lowest terms, as numerator, denominator, numerator, ... *)
From Coq Require Import QArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
Local Open Scope Q_scope.

Definition table := seq (seq Q).
Definition get (A : table) i k : Q := nth 0 (nth [::] A i) k.
Definition number (k : nat) : Q := inject_Z (Z.of_nat k).
Definition total n (f : nat -> Q) : Q := foldr (fun k s => Qred (f k + s)) 0 (iota 0 n).
Definition digits (s : seq Q) : seq Z := flatten [seq [:: Qnum x; Zpos (Qden x)] | x <- map Qred s].

Section Matrices.
Variables (n : nat) (blk : seq nat).
Local Notation b := (nth 0%nat blk).

Definition tabulate (f : nat -> nat -> Q) : table := mkseq (fun i => mkseq (fun k => Qred (f i k)) n) n.
Definition identity := tabulate (fun i k => number (i == k)%B).
Definition transpose A := tabulate (fun i k => get A k i).
Definition product A B := tabulate (fun i k => total n (fun j => get A i j * get B j k)).
Definition subtract A c B := tabulate (fun i k => get A i k - c * get B i k).
Definition truncate A := tabulate (fun i k => if leq (b i) (b k) then get A i k else 0).

(* A_star^k for A = sqrt(alpha) M. *)
Definition star alpha M k :=
  iter k (fun S => subtract S alpha (truncate (product M (truncate (product (transpose M) S))))) identity.

(* Block elimination proposes the factors, and is_LU decides. Only the second has to be right. *)

(* The recursion of Faddeev and LeVerrier needs no pivoting. *)
Definition inverse A :=
  let step B k :=
    let AB := product A B in subtract AB (total n (fun i => get AB i i) / number k) identity in
  let B := foldl step identity (iota 1 n.-1) in
  let scale := get (product A B) 0 0 in
  tabulate (fun i k => get B i k / scale).

Definition eliminate (LU : table * table) (j : nat) :=
  let (L, U) := LU in
  let pivot := tabulate (fun i k => if (b i == j)%B && (b k == j)%B then get U i k else number (i == k)%B) in
  let below := tabulate (fun i k => if ltn j (b i) && (b k == j)%B then get U i k else 0) in
  let multipliers := product below (inverse pivot) in
  (subtract L (-1) multipliers, subtract U 1 (product multipliers U)).

Definition is_LU M L U :=
  let LU := product L U in
  all (fun i => all (fun k =>
    [&& Qeq_bool (get M i k) (get LU i k),
        leq (b i) (b k) ==> Qeq_bool (get L i k) (number (i == k)%B) &
        ltn (b k) (b i) ==> Qeq_bool (get U i k) 0]) (iota 0 n)) (iota 0 n).

Definition factorize M : option (table * table) :=
  let (L, U) := foldl eliminate (identity, M) (iota 0 (foldr maxn 0%nat blk)) in
  if is_LU M L U then Some (L, U) else None.

End Matrices.

(** * The constants *)

Definition square (x : Q) := x * x.

(* alpha, rho^2, K, t, q, p, c_Uinv, c_L, c_D, c_Linv, c_U, C_LU, delta and C_qo. *)
Definition growth_constants (C gamma : Q) : seq Q :=
  let r2 := square (gamma / C) in
  let t := r2 / number 18 in
  let Uinv := number 10 * C / square gamma in
  let D := C + square C / gamma in
  let U := C * (D * Uinv) in
  [:: square gamma / square (square C); 1 - square r2; 1 + number 4 * r2;
      t; 1 - square r2 / number 5; 1 / (1 / number 2 - t / number 4);
      Uinv; C * Uinv; D; D * Uinv; U; C * Uinv + U + D * Uinv + Uinv;
      t / number 2; square (C / gamma) * square U / square gamma].

(* D(N) from the value c of C(N - 1). *)
Definition summability_constant (kappa C_est C_rel c : Q) : Q :=
  1 + (kappa + C_est * c * square C_rel) / (1 - kappa).

Definition sublinear_constant (kappa C_est C_rel C_qo : Q) : Q :=
  (1 + number 2 * C_est * C_qo * square C_rel) / (1 - kappa).

(* N_star is the first of these to the power of the second. *)
Definition threshold_base (D_tilde delta : Q) : Q := D_tilde * (1 + number 2 / delta).
Definition threshold_exponent (delta : Q) : Q := number 2 / delta.

(* The sum in q_log, from the list D(0), D(1), ... *)
Definition reciprocal_sum (D : seq Q) N : Q := total N (fun j => 1 / nth 0 D j.+1).

(** * The halving bound and Theorem 3

   Where a formula has a square root, the caller supplies it. *)

Definition raise (x : Q) (k : nat) : Q := iter k (Qmult x) 1.

(* The square of the cosine c, and min(4 K^2, K^4). *)
Definition cosine_squared (K : Q) : Q := 1 - 1 / square K.
Definition step_constant (K : Q) : Q :=
  let a := number 4 * square K in let b := square (square K) in if Qle_bool a b then a else b.

(* (1 + c)^ceil(log2 n), and C(N). *)
Definition halving_power (c : Q) (n : nat) : Q := raise (1 + c) (Nat.log2_up n).
Definition halving_constant (K c : Q) (N : nat) : Q := step_constant K * halving_power c N.+1.

(* kappa and C_est for the weight d. *)
Definition reduction_constants (C_stab C_red q_red theta d : Q) : seq Q :=
  [:: 1 + d - (1 + d - q_red) * theta; C_red + (1 + 1 / d) * square C_stab].

(* theta_star, C_mon, d_max, and kappa and C_est for d = d_max / 2. *)
Definition rate_constants (C_stab C_red q_red C_dlr theta : Q) : seq Q :=
  let d_max := (1 - q_red) * theta / (1 - theta) in
  [:: 1 / (1 + square C_stab * square C_dlr), number 2 + (C_red + number 2 * square C_stab) * square C_dlr,
      d_max & reduction_constants C_stab C_red q_red theta (d_max / number 2)].

(* lambda, from the square roots x of theta and y of 1 - theta. *)
Definition marking_constant (C_stab C_dlr x y : Q) : Q := y - C_stab * C_dlr * x.

(* For the rate s = 1 / (2 k): C_geo, and the power 2 k of C_opt for an initial mesh of n elements. *)
Definition geometric_constant (C_lin q : Q) (k : nat) : Q := raise C_lin k * raise q k / (1 - raise q k).
Definition optimality_power (n : nat) (C_clos C_mon C_ref lambda C_geo : Q) (k : nat) : Q :=
  raise C_mon k * (number n + C_clos * C_ref * C_geo / raise lambda (muln 2 k)).

(** * Time stepping *)

(* The squares of C_a, 1 / gamma and C_drel, from the constants of Parabolic.v. *)
Definition time_constants (alpha beta embedding t_end cfl : Q) : seq Q :=
  let amplification := 1 + square beta * (1 + square cfl / number 12) in
  let weight := if Qle_bool (1 / alpha) (1 / square alpha) then 1 / square alpha else 1 / alpha in
  [:: number 2 + square beta + square embedding / t_end; weight * amplification;
      amplification * (1 / square alpha / number 12)].
