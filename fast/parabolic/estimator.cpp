#include "fast/parabolic/estimator.hpp"

#include <cmath>

namespace infsup::fast::detail::parabolic {

namespace {

void interleave(const std::array<Values, lane_count>& vectors, Block& block) {
  block.resize(vectors[0].size());
  vectorized([&] {
    std::array<const double*, lane_count> x{};
    for (int lane = 0; lane < lane_count; ++lane) x[lane] = vectors[vectors[lane].empty() ? 0 : lane].data();
    for (std::size_t i = 0; i < block.size(); ++i) {
      block[i].low = Double4{x[0][i], x[1][i], x[2][i], x[3][i]};
      block[i].high = Double4{x[4][i], x[5][i], x[6][i], x[7][i]};
    }
  });
}

}  // namespace

BlockEstimator::BlockEstimator(const Evolution& evolution, const Factors& riesz)
    : evolution_(evolution), riesz_(riesz), residuals_(evolution.M.rows()), masses_(residuals_) {}

void BlockEstimator::push(double k, const Values& left, const Values& v, const LocalSource& f) {
  const int lane = count_++;
  steps_.set(lane, k);
  oscillations_.set(lane, f.oscillation);
  waiting_u_[lane] = left;
  add(waiting_u_[lane], k / 2, v);
  powers_.set(lane, f.mean.empty() ? 0 : dot(f.mean, waiting_u_[lane]));
  waiting_v_[lane] = v;
  waiting_rises_[lane] = f.rise;
}

void BlockEstimator::flush(Values& indicators, Values& norms, Values* sizes) {
  if (count_ == 0) return;
  interleave(waiting_u_, u_);
  interleave(waiting_v_, v_);
  interleave(waiting_rises_, rises_);
  Lanes u_squares, v_squares;
  vectorized([&] {
    const Index *starts = evolution_.M.outerIndexPtr(), *columns = evolution_.M.innerIndexPtr();
    const double *M = evolution_.M.valuePtr(), *A = evolution_.A.valuePtr(), *H = evolution_.H.valuePtr();
    Lanes uHu, vHv;
    for (std::size_t i = 0; i < residuals_.size(); ++i) {
      Lanes Av, Mv, Hv, Hu;
      for (Index e = starts[i]; e < starts[i + 1]; ++e) {
        Av.add(A[e], v_[columns[e]]);
        Mv.add(M[e], v_[columns[e]]);
        Hv.add(H[e], v_[columns[e]]);
        Hu.add(H[e], u_[columns[e]]);
      }
      uHu.add(u_[i], Hu);
      vHv.add(v_[i], Hv);
      Lanes residual{steps_.low * Av.low, steps_.high * Av.high};
      if (!rises_.empty()) residual.add(-1, rises_[i]);
      residuals_[i] = {residual.low, residual.high};
      masses_[i] = {Mv.low, Mv.high};
    }
    u_squares = {uHu.low, uHu.high};
    v_squares = {vHv.low, vHv.high};
  });
  const Lanes residual_squares = riesz_.inverse_form(residuals_, work_);
  const Lanes mass_squares = riesz_.inverse_form(masses_, work_);
  for (int lane = 0; lane < count_; ++lane) {
    const double k = steps_.get(lane);
    indicators.push_back(k * residual_squares.get(lane) + 12 * oscillations_.get(lane));
    norms.push_back(k * (u_squares.get(lane) + k * k / 12 * v_squares.get(lane) + mass_squares.get(lane)));
    if (sizes == nullptr) continue;
    const double source = u_squares.get(lane) > 0 ? powers_.get(lane) / std::sqrt(u_squares.get(lane)) : 0;
    sizes->push_back(k * (mass_squares.get(lane) + source * source / 100));
  }
  count_ = 0;
}

}  // namespace infsup::fast::detail::parabolic
