// An image with a palette, as a data: address for a page or an SVG file.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace infsup::cli {

using Colour = std::array<std::uint8_t, 3>;

// `pixels` holds indices into the palette, row after row. The result takes at most 1.5 bytes for each.
std::string png_address(int width, const std::vector<std::uint8_t>& pixels,
                        const std::vector<Colour>& palette);

}  // namespace infsup::cli
