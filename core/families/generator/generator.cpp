#include "core/families/generator/generator.h"

#include "core/families/linkage.h"

namespace lw {

double size_of(const Generator& generator) {
    double size = generator.space == Space::Spatial ? std::abs(generator.input_offset) : 0;
    for (const double length : generator.lengths.all()) {
        size += generator.space == Space::Spherical ? 0 : std::abs(length);
    }
    return size > 0 ? size : 1;
}

double link_ratio(const Generator& generator) {
    Interval sizes;
    for (const auto link : each_link) {
        sizes.include(generator.space == Space::Planar ? std::abs(generator.lengths.*link)
                                                       : acute(generator.twists.*link));
    }
    return sizes.high / sizes.low;
}

Misses misses_of(const Generator& generator, const Requirements& require, const Linkage* /*linkage*/) {
    double longest = 0;
    for (const auto link : each_link) {
        longest = std::max(longest, generator.space == Space::Spherical
                                        ? generator.radius * acute(generator.twists.*link)
                                        : std::abs(generator.lengths.*link));
    }
    return length_misses(longest, link_ratio(generator), require);
}

std::optional<Generator> relation_of(const Generator& generator) {
    return generator;
}

Generator scaled(Generator generator, double factor) {
    generator.lengths = generator.lengths.times(factor);
    generator.input_offset *= factor;
    generator.radius *= factor;
    return generator;
}

} // namespace lw
