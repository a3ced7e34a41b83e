// Expressions compiled for double precision: steps on registers, each of which holds a block of points.
#pragma once

#include <span>
#include <vector>

#include "model/expression/tape.hpp"

namespace infsup::model::detail {

struct BatchStep {
  enum class Kind : std::uint8_t {
    node,     // out = the node's operation on its registers
    fill,     // out = factor
    affine,   // out = factor * in[0] + offset
    axpy,     // out = factor * in[0] + in[1]
    sin_cos,  // out = sin(in[0]), and the register `parameter` = cos(in[0])
    store     // the expression `parameter` = in[0]
  };
  Kind kind = Kind::node;
  Node node;
  int out = 0;
  double factor = 0;
  double offset = 0;
};

struct BatchProgram {
  std::vector<BatchStep> steps;
  int registers = 0;  // a step never writes to a register that it reads
};

BatchProgram compile_batch(std::span<const Expression> expressions);

}  // namespace infsup::model::detail
