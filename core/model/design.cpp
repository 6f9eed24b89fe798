#include "core/model/design.h"

namespace lw {

Design converted(Design design, Unit unit) {
    const double factor = millimetres_in(design.unit) / millimetres_in(unit);
    design.unit = unit;
    design.task = scaled(std::move(design.task), factor);
    if (design.chosen) {
        design.chosen = scaled(*design.chosen, factor);
    }
    return design;
}

} // namespace lw
