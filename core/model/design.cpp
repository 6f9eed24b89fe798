#include "core/model/design.h"

#include "core/math/overloaded.h"

namespace lw {

namespace {

LinkageShape scaled_shape(const LinkageShape& shape, double factor) {
    return std::visit(
        Overloaded{[&](const Generator& generator) { return LinkageShape(generator.scaled(factor)); },
                   [&](const auto& other) { return LinkageShape(scaled(other, factor)); }},
        shape);
}

} // namespace

Design converted(Design design, Unit unit) {
    const double factor = millimetres_in(design.unit) / millimetres_in(unit);
    design.unit = unit;
    design.task = scaled(std::move(design.task), factor);
    if (design.chosen) {
        design.chosen = scaled_shape(*design.chosen, factor);
    }
    for (Pinned& pinned : design.pinned) {
        pinned.shape = scaled_shape(pinned.shape, factor);
    }
    for (const auto setting : part_settings) {
        if (std::optional<double>& size = design.parts.*setting) {
            *size *= factor;
        }
    }
    if (design.picture) {
        design.picture->scale_about({}, factor);
    }
    return design;
}

} // namespace lw
