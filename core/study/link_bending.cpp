#include "core/fabrication/flat/bending.h"
#include "core/study/building.h"
#include "core/study/rework.h"

#include <fmt/ranges.h>

namespace lw {

Reworked with_links_bent_clear(const Study& study) {
    if (!study.motion || !study.building) {
        return {.outcome = tr("Only the links of a planar linkage can be bent.")};
    }
    // The parts' usual sizes depend on the assembled posture, so the bends are found on the sketch itself.
    Design design = study.design;
    if (!task_traits(design.task).is_sketch) {
        design.take_task(sketch_of(study, study.motion->resting));
    }
    Motion motion = lw::study(design, {.preview = true}).motion.value();
    const Site site = site_of(design);
    const Requirements* require = requirements_of(study.parts().back().task);
    std::vector<LinkOutline> bends = bends_round_obstacles(
        working_motion(motion), site, require != nullptr ? require->min_clearance.value_or(0) : 0);
    set_outlines(motion.mechanism, bends);
    std::ranges::copy(bends_round_pins(stacking_of(design, motion).motion, site), std::back_inserter(bends));
    if (bends.empty()) {
        return {.outcome = building_warnings(study).empty()
                               ? tr("No link is in the way of an obstacle or a pin.")
                               : tr("No bend was found that clears it. Move a pivot, or draw the link's "
                                    "outline on the Shapes tab.")};
    }
    SketchTask sketch = std::get<SketchTask>(design.task);
    set_outlines(sketch.mechanism, bends);
    std::vector<std::string> names;
    std::ranges::transform(bends, std::back_inserter(names),
                           [&](const LinkOutline& bend) { return sketch.mechanism.link_name(bend.link); });
    return {std::move(sketch),
            tr("Bent: {}. You can move the bends on the Shapes tab.", fmt::join(names, ", "))};
}

} // namespace lw
