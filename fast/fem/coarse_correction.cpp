#include "fast/fem/coarse_correction.hpp"

#include "fast/linalg/vectors.hpp"

namespace infsup::fast::detail {

template <int D, int P>
void CoarseCorrection<D, P>::add_level(const Mesh<D>& mesh, const Space<D, P>& space,
                                       std::span<const CellWeights<D>> weights, std::span<const char> fixed,
                                       std::span<const double> diffusions) {
  std::vector<char> fixed_vertices(mesh.vertex_count());
  for (Index rank = 0; rank < mesh.vertex_count(); ++rank) {
    fixed_vertices[space.ordering->vertices[rank]] = fixed[space.vertex_nodes[rank]];
  }
  multigrid_.add_level(mesh, weights, fixed_vertices, space.ordering->star_segments, space.ordering->stars,
                       diffusions);
  residual_ = Buffer<double>();
  correction_ = Buffer<double>();
}

template <int D, int P>
template <int W, class Number>
void CoarseCorrection<D, P>::add(const Space<D, P>& space, const Number* r, Number* z) {
  const Ordering& order = *space.ordering;
  const auto vertex_count = static_cast<Index>(order.vertices.size());
  residual_.resize(std::size_t{W} * vertex_count);
  correction_.resize(residual_.size());
  const Index *vertices = order.vertices.data(), *first = space.vertex_nodes.data(),
              *far = space.far_ends.data();

  // A hat function is 1/2 at the midpoints of its edges.
  if constexpr (P == 1) {
    for_entries(vertex_count, [=, coarse = as_lanes<W>(residual_.data())](Index rank) {
      coarse[vertices[rank]] = as_lanes<W>(r)[rank];
    });
  } else {
    for_entries(residual_.size(), [coarse = residual_.data()](Index i) { coarse[i] = 0; });
    order.star_segments.upward([&](Index begin, Index end) {
      vectorized([=, &order, fine = as_lanes<W>(r), coarse = as_lanes<W>(residual_.data())] {
        for (const Index v : std::span(order.stars).subspan(begin, end - begin)) {
          const Index rank = order.ranks[v];
          Lanes<W> sum = lanes_as<double, W>(fine[first[rank]]);
          for (Index node = first[rank] + 1; node < first[rank + 1]; ++node) {
            const Lanes<W> half = 0.5 * lanes_as<double, W>(fine[node]);
            sum += half;
            coarse[far[node]] += half;
          }
          coarse[v] += sum;
        }
      });
    });
  }

  multigrid_.cycle<W>(residual_.data(), correction_.data());

  for_pieces(vertex_count, 4096, [&](Index begin, Index end) {
    vectorized([=, fine = as_lanes<W>(z), coarse = as_lanes<W>(correction_.data())] {
      for (Index rank = begin; rank < end; ++rank) {
        const Lanes<W> own = coarse[vertices[rank]];
        for (Index node = first[rank]; node < first[rank + 1]; ++node)
          fine[node] += lanes_as<Number, W>(0.5 * (own + coarse[far[node]]));
      }
    });
  });
}

template class CoarseCorrection<2, 1>;
template class CoarseCorrection<2, 2>;
template class CoarseCorrection<3, 1>;
template class CoarseCorrection<3, 2>;
template void CoarseCorrection<2, 1>::add<1>(const Space<2, 1>&, const double*, double*);
template void CoarseCorrection<2, 2>::add<1>(const Space<2, 2>&, const double*, double*);
template void CoarseCorrection<2, 2>::add<2>(const Space<2, 2>&, const double*, double*);
template void CoarseCorrection<2, 2>::add<2>(const Space<2, 2>&, const float*, float*);
template void CoarseCorrection<3, 1>::add<1>(const Space<3, 1>&, const double*, double*);
template void CoarseCorrection<3, 2>::add<1>(const Space<3, 2>&, const double*, double*);
template void CoarseCorrection<3, 2>::add<4>(const Space<3, 2>&, const double*, double*);
template void CoarseCorrection<3, 2>::add<4>(const Space<3, 2>&, const float*, float*);

}  // namespace infsup::fast::detail
