#include "core/model/design.h"

namespace lw {

Design converted(Design design, Unit unit) {
    const double factor = millimetres_in(design.unit) / millimetres_in(unit);
    design.unit = unit;
    design.task = scaled(std::move(design.task), factor);
    if (const FourBar* four_bar = design.chosen_four_bar()) {
        design.chosen = scaled(*four_bar, factor);
    } else if (design.chosen) {
        design.chosen = std::get<Generator>(*design.chosen).scaled(factor);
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
