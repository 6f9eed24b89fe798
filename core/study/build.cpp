#include "core/study/build.h"

#include "core/fabrication/flat/flat_assembly.h"
#include "core/fabrication/space/frame_assembly.h"
#include "core/fabrication/space/shells.h"
#include "core/families/generator/skew_loop.h"
#include "core/families/names.h"
#include "core/format/numbers.h"
#include "core/study/building.h"
#include "core/text/errors.h"

#include <fmt/ranges.h>

namespace lw {
namespace {

/// All that a cutter can make of a four-bar in space.
Assembly strips_of(const Generator& generator, const Mechanism& mechanism, const PartSizes& sizes,
                   Unit unit) {
    const std::optional<double> sphere = sphere_of(generator);
    Assembly assembly{sizes};
    std::vector<std::string> twists;
    for (LinkId link = 0; link < each_link.size(); ++link) {
        const double twist = generator.twists.*each_link[link];
        const double length = generator.lengths.*each_link[link];
        const std::vector<std::size_t> joints = mechanism.joints_on(link);
        Piece strip{
            mechanism.link_name(link),
            PieceKind::Plate,
            link,
            {},
            {{link, {}, mechanism.joint_name(joints.front())},
             {link, {sphere ? *sphere * twist : std::abs(length), 0}, mechanism.joint_name(joints.back())}}};
        strip.slabs = plate_slabs(strip, nullptr, sizes);
        assembly.parts.push_back(flat_part(strip, sizes));
        twists.push_back(fmt::format("{} {} {}", link_words(link_names[link]), format_angle(twist, 2),
                                     length < 0 ? tr("left-handed") : tr("right-handed")));
    }
    assembly.notes.push_back(
        sphere ? tr("Bend each strip so that its middle surface has a radius of {} {}. Where two ends "
                    "overlap, bend a step into one of them.",
                    format_number(*sphere), symbol(unit))
               : tr("Twist each strip about its length, between its holes: {}.", fmt::join(twists, ", ")));
    if (mechanism.joints.back().type == JointType::Cylindrical) {
        assembly.notes.push_back(tr("Rods slide through the holes of the cylindrical joints. The input link "
                                    "is {} {} from the ground link, measured along its shaft.",
                                    format_number(generator.input_offset), symbol(unit)));
    }
    assembly.notes.push_back(
        tr("The strips are not checked for collisions. STEP and STL have the finished links, which are."));
    return assembly;
}

Assembly planar_assembly(const Design& design, const Motion& motion, const PartSizes& sizes) {
    Stacking stacking = stacking_of(design, motion);
    stacking.stack.sizes = sizes;
    Assembly assembly = flat_assembly(stacking.stack, motion.mechanism);
    assembly.trouble = stacking.trouble;
    if (stacking.note) {
        assembly.notes.insert(assembly.notes.begin(), *stacking.note);
    }
    return assembly;
}

Assembly spatial_assembly(const Motion& motion, const PartSizes& sizes, Unit unit) {
    const auto over = [&](const Motion& part) {
        return (motion.mechanism.space == Space::Spherical ? shell_assembly : frame_assembly)(part, sizes,
                                                                                              unit);
    };
    Assembly assembly = over(motion);
    if (assembly.trouble && motion.working_range) {
        assembly = over(working_motion(motion));
        assembly.notes.insert(
            assembly.notes.begin(),
            tr("The parts are checked over the working range only. Beyond it, they may meet."));
    }
    return assembly;
}

} // namespace

Motion built_motion(const Study& study) {
    const Motion& motion = study.motion.value();
    if (motion.mechanism.is_planar() || study.linkage()->planar() == nullptr) {
        return motion;
    }
    Linkage flat = *study.linkage();
    flat.shape = *study.linkage()->planar();
    Motion planar = trace(flat, {.assembly = study.design.assembly});
    planar.working_range = motion.working_range;
    return planar;
}

Build build_of(const Study& study, Making making) {
    Build build{built_motion(study), {}};
    const Mechanism& mechanism = build.motion.mechanism;
    PartSizes sizes = part_sizes(mechanism, study.design.parts);
    if (const std::optional<std::string> objection = part_size_error(sizes)) {
        throw InputError("parts", *objection);
    }
    sizes.kerf = making == Making::Cut ? sizes.kerf : 0;
    if (mechanism.is_planar()) {
        build.assembly = planar_assembly(study.design, build.motion, sizes);
    } else if (making == Making::Solid) {
        build.assembly = spatial_assembly(build.motion, sizes, study.design.unit);
    } else if (const std::optional<Generator>& generator = study.linkage()->relation) {
        build.assembly = strips_of(*generator, mechanism, sizes, study.design.unit);
    } else {
        throw std::runtime_error(tr("flat parts can be cut only for four-bars and planar sketches. For this "
                                    "mechanism, export the parts as STEP or STL."));
    }
    if (sizes.running_clearance == 0 && !study.design.parts.running_clearance) {
        build.assembly.notes.push_back(tr(
            "The holes are as wide as the pins. Set a running clearance, so that the joints turn freely."));
    }
    return build;
}

} // namespace lw
