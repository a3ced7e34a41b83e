#include "fast/stokes/operator.hpp"

#include "fast/linalg/vectors.hpp"

namespace infsup::fast::detail {
namespace {

// The last batch of a segment repeats a cell, with the volume zero.
template <int D, class T>
void fill_batch(const TaylorHood<D>& spaces, Index first, Index end, LaplaceBatch<D, T>& laplace,
                DivergenceBatch<D, T>& divergence) {
  constexpr int W = velocity_lanes<D>;
  for (int k = 0; k < batch_size<D>; ++k) {
    const Index cell = spaces.velocity.ordering->cells[std::min(first + k, end - 1)];
    const Simplex<D> simplex(spaces.mesh.corners(cell));
    const double c = first + k < end ? simplex.volume * (1.0 / ((D + 1) * (D + 2))) : 0;
    unrolled<Lagrange<D, 2>::size>(
        [&](int a) { laplace.nodes[a][k] = W * spaces.velocity.cell_nodes[cell][a]; });
    unrolled<D + 1>([&](int i) { divergence.pressures[i][k] = W * spaces.pressure.cell_nodes[cell][i]; });
    divergence.unit[k] = c;
    *as_lanes<W>(laplace.metric[1][k]) = Lanes<W, T>{};
    unrolled<D>([&](int i) {
      const Point<D> g = scaled(4 * c, simplex.gradients[i + 1]);
      *as_lanes<W>(divergence.gradients[i][k]) = lanes_as<T, W>(TaylorHood<D>::in_lanes(g));
      for (int j = 0; j <= i; ++j)
        laplace.metric[metric_place(i, j) / W][k][metric_place(i, j) % W] =
            4 * dot(g, simplex.gradients[j + 1]);
    });
  }
}

// body(kernel) on the cells of a batch, as many at a time as fill a register.
template <int Bytes, int D, class T, class Body>
void for_kernels(const LaplaceBatch<D, T>& batch, const T* u, const Body& body) {
  constexpr int C = std::max<int>(1, Bytes / (velocity_lanes<D> * sizeof(T)));
  for (int first = 0; first < batch_size<D>; first += C) body(StokesKernel<D, T, C>(batch, first, u));
}

// In 3D the processor alone does not foresee the nodes. One cell's worth is a good sample of a batch's.
template <int D, class T, class... Vectors>
void fetch_nodes(const LaplaceBatch<D, T>& batch, const Vectors*... vectors) {
  if (D == 2) return;
  unrolled<Lagrange<D, 2>::size>(
      [&](int a) { (__builtin_prefetch(vectors + batch.nodes[a][a % batch_size<D>]), ...); });
}

template <class Batch>
void fetch_batch(const Batch& batch) {
  unrolled<(sizeof batch + 63) / 64>(
      [&](int line) { __builtin_prefetch(reinterpret_cast<const char*>(&batch) + 64 * line); });
}

// How far the fetching runs ahead, in batches.
constexpr Index node_lead = 8, batch_lead = 16;

template <int D, class T, class... Vectors>
void fetch_ahead(const LaplaceBatch<D, T>* batches, Index b, Index end, const Vectors*... vectors) {
  if (b + batch_lead < end) fetch_batch(batches[b + batch_lead]);
  if (b + node_lead < end) fetch_nodes(batches[b + node_lead], vectors...);
}

// The vectors of [K B^T; B 0] x = y, with the pressures in lanes.
template <int D, class T>
struct WideProduct {
  static constexpr int W = velocity_lanes<D>;
  const T* u;
  T* v;
  T* p;
  T* q;

  void begin(const TaylorHood<D>& spaces) const {
    for_entries(spaces.pressure_offset(), [v = v](Index i) { v[i] = 0; });
    for_entries(spaces.pressure.size(), [*this, narrow = u + spaces.pressure_offset()](Index i) {
      as_lanes<W>(p)[i] = narrow[i] - Lanes<W, T>{};
      as_lanes<W>(q)[i] = Lanes<W, T>{};
    });
  }

  template <int Bytes>
  void add(const LaplaceBatch<D, T>& laplace, const DivergenceBatch<D, T>& divergence) const {
    for_kernels<Bytes>(laplace, u, [&](auto kernel) {
      kernel.add_divergence(divergence, q);
      kernel.turn_into_fluxes();
      kernel.subtract_pressure(divergence, p);
      kernel.add_fluxes(v);
    });
  }

  void end(const TaylorHood<D>& spaces) const {
    for_entries(spaces.pressure.size(), [wide = as_lanes<W>(q), narrow = v + spaces.pressure_offset()](
                                            Index i) { narrow[i] = lane_sum(wide[i]); });
  }
};

}  // namespace

template <int D, class T>
StokesOperator<D, T>::StokesOperator(const TaylorHood<D>& spaces)
    : spaces_(spaces),
      segments_(spaces.velocity.ordering->cell_segments),
      wide_pressure_(velocity_lanes<D> * spaces.pressure.size()),
      wide_divergence_(wide_pressure_.size()) {
  const std::vector<Index> cells = segments_.starts;
  for (int s = 0; s < segments_.segment_count(); ++s)
    segments_.starts[s + 1] =
        segments_.starts[s] + (cells[s + 1] - cells[s] + batch_size<D> - 1) / batch_size<D>;
  laplace_.resize(segments_.size());
  divergence_.resize(segments_.size());
  run_tasks(segments_.segment_count(), [&](Index s) {
    vectorized([&] {
      for (Index b = segments_.starts[s], first = cells[s]; first < cells[s + 1]; ++b, first += batch_size<D>)
        fill_batch(spaces, first, cells[s + 1], laplace_[b], divergence_[b]);
    });
  });
}

template <int D, class T>
void StokesOperator<D, T>::apply(const T* x, T* y) {
  const WideProduct<D, T> product{x, y, wide_pressure_.data(), wide_divergence_.data()};
  product.begin(spaces_);
  segments_.upward([&](Index begin, Index end) {
    vectorized_by_width([=, laplace = laplace_.data(), divergence = divergence_.data()](auto bytes) {
      for (Index b = begin; b < end; ++b) {
        fetch_ahead(laplace, b, end, product.u, product.v);
        if (b + batch_lead < end) fetch_batch(divergence[b + batch_lead]);
        product.template add<bytes()>(laplace[b], divergence[b]);
      }
    });
  });
  product.end(spaces_);
}

template <int D, class T>
void StokesOperator<D, T>::apply_once(const TaylorHood<D>& spaces, const T* x, T* y) {
  Buffer<T> p(velocity_lanes<D> * spaces.pressure.size()), q(p.size());
  const WideProduct<D, T> product{x, y, p.data(), q.data()};
  product.begin(spaces);
  spaces.velocity.ordering->cell_segments.upward([&](Index begin, Index end) {
    vectorized_by_width([=, &spaces](auto bytes) {
      // The nodes of one batch are on their way while the one before it is applied.
      LaplaceBatch<D, T> laplace[2];
      DivergenceBatch<D, T> divergence[2];
      for (Index first = begin, b = 0; first < end + batch_size<D>; first += batch_size<D>, b = 1 - b) {
        if (first < end) {
          fill_batch(spaces, first, end, laplace[b], divergence[b]);
          fetch_nodes(laplace[b], x, y);
        }
        if (first > begin) product.template add<bytes()>(laplace[1 - b], divergence[1 - b]);
      }
    });
  });
  product.end(spaces);
}

template <int D, class T>
void StokesOperator<D, T>::subtract_laplacian(const T* u, T* y) const {
  segments_.upward([&](Index begin, Index end) {
    vectorized_by_width([=, laplace = laplace_.data()](auto bytes) {
      for (Index b = begin; b < end; ++b) {
        fetch_ahead(laplace, b, end, u, y);
        for_kernels<bytes()>(laplace[b], u, [y](auto kernel) {
          kernel.turn_into_fluxes();
          kernel.template add_fluxes<-1>(y);
        });
      }
    });
  });
}

template <int D, class T>
void StokesOperator<D, T>::add_divergence(const T* u, T* q) {
  T* wide = wide_divergence_.data();
  for_entries(wide_divergence_.size(), [wide](Index i) { wide[i] = 0; });
  segments_.upward([&](Index begin, Index end) {
    vectorized_by_width([=, laplace = laplace_.data(), divergence = divergence_.data()](auto bytes) {
      for (Index b = begin; b < end; ++b) {
        fetch_ahead(laplace, b, end, u);
        if (b + batch_lead < end) fetch_batch(divergence[b + batch_lead]);
        for_kernels<bytes()>(laplace[b], u, [&](auto kernel) { kernel.add_divergence(divergence[b], wide); });
      }
    });
  });
  for_entries(spaces_.pressure.size(),
              [q, sums = as_lanes<velocity_lanes<D>>(wide)](Index i) { q[i] += lane_sum(sums[i]); });
}

// (l_k, p) = c (p_k + sum p)
template <int D, class T>
void StokesOperator<D, T>::subtract_mass(const T* p, T* q) const {
  segments_.upward([&](Index begin, Index end) {
    vectorized([=, batches = divergence_.data()] {
      for (const DivergenceBatch<D, T>& batch : std::span(batches + begin, batches + end)) {
        for (int cell = 0; cell < batch_size<D>; ++cell) {
          const auto node = [&](int k) { return batch.pressures[k][cell] / velocity_lanes<D>; };
          T values[D + 1], sum = 0;
          unrolled<D + 1>([&](int k) { sum += values[k] = p[node(k)]; });
          unrolled<D + 1>([&, c = batch.unit[cell]](int k) { q[node(k)] -= c * (values[k] + sum); });
        }
      }
    });
  });
}

template class StokesOperator<2, float>;
template class StokesOperator<3, float>;
template class StokesOperator<2, double>;
template class StokesOperator<3, double>;

}  // namespace infsup::fast::detail
