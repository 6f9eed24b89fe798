#include "core/views/flat_pattern.h"

#include "core/families/generator/skew_loop.h"
#include "core/families/names.h"
#include "core/text/tr.h"

#include <fmt/ranges.h>

namespace lw {

FlatPattern flat_pattern(const Study& study, const Motion& motion) {
    const Linkage& linkage = *study.linkage();
    const std::optional<Generator>& generator = linkage.relation;
    if (!motion.mechanism.is_planar() && linkage.planar() != nullptr) {
        Linkage flat = linkage;
        flat.shape = *linkage.planar();
        return {trace(flat, {.assembly = study.design.assembly}).mechanism};
    }
    if (motion.mechanism.is_planar() || !generator) {
        return {motion.mechanism};
    }
    const std::optional<double> sphere = sphere_of(*generator);
    FlatPattern pattern{{.links = motion.mechanism.links}};
    std::vector<std::string> twists;
    for (LinkId link = 0; link < each_link.size(); ++link) {
        const double twist = generator->twists.*each_link[link];
        const double length = generator->lengths.*each_link[link];
        for (const double x : {0.0, sphere ? *sphere * twist : std::abs(length)}) {
            pattern.mechanism.joints.push_back({JointType::Revolute, link, link, {x, 0}});
        }
        twists.push_back(fmt::format("{} {} {}", link_words(link_names[link]), format_angle(twist, 2),
                                     length < 0 ? tr("left-handed") : tr("right-handed")));
    }
    const std::string_view unit = symbol(study.design.unit);
    pattern.instructions.push_back(
        sphere ? tr("Bend each strip so that its middle surface has a radius of {} {}. Where two ends "
                    "overlap, bend a step into one of them.",
                    format_number(*sphere), unit)
               : tr("Twist each strip about its length, between its holes: {}.", fmt::join(twists, ", ")));
    if (motion.mechanism.joints.back().type == JointType::Cylindrical) {
        pattern.instructions.back() +=
            " " + tr("Rods slide through the holes of the cylindrical joints. The input link is {} {} from "
                     "the ground link, measured along its shaft.",
                     format_number(generator->input_offset), unit);
    }
    return pattern;
}

} // namespace lw
