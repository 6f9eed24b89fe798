#include "core/families/general/general_linkage.h"

#include "core/families/linkage.h"
#include "core/math/geometry/polygons.h"
#include "core/mechanism/mechanism_json.h"
#include "core/text/tr.h"

namespace lw {

void add_dimensions(const GeneralLinkage& general, const Linkage& /*linkage*/, FactList& facts) {
    const Mobility mobility = general.kinematics()->mobility();
    facts.add(tr("Degrees of freedom"), std::to_string(mobility.dof));
    facts.add(tr("Idle degrees of freedom"), std::to_string(mobility.idle));
    facts.add(tr("Links, joints"), fmt::format("{}, {}", mobility.links, mobility.joints));
    facts.add(tr("Subgroup"), fmt::format("{} ({})", subgroup_words(mobility.group), mobility.dimension));
    facts.add(tr("Mobility formula"),
              fmt::format("{}·({} − 1 − {}) + {} = {}", mobility.dimension, mobility.links, mobility.joints,
                          mobility.joint_freedoms, mobility.formula()));
}

std::shared_ptr<const Kinematics> kinematics_of(const GeneralLinkage& general) {
    return general.kinematics();
}

Motion motion_of(const GeneralLinkage& general, const Linkage& /*linkage*/, const TraceOptions& /*options*/) {
    return general.kinematics()->motion();
}

std::optional<Generator> relation_of(const GeneralLinkage& /*general*/) {
    return std::nullopt;
}

Misses misses_of(const GeneralLinkage& general, const Requirements& require, const Linkage* linkage) {
    const Mechanism& mechanism = general.mechanism;
    const auto kinematics = general.kinematics();
    const Motion& motion = kinematics->motion();
    // From where the traced link is assembled to where its region is drawn.
    const Pose3 to_region = region_frame(linkage) * motion.body.frame.inverse();
    const bool on_sphere = linkage != nullptr && is_angular(linkage->target);
    Interval lengths;
    double longest_arm = 0;
    Misses misses;
    for (const Link& link : mechanism.links) {
        double length = 0;
        for (const std::size_t i : mechanism.joints_on(link.id)) {
            const Vec3& point = mechanism.joints[i].point;
            for (const std::size_t other : mechanism.joints_on(link.id)) {
                length = std::max(length, distance(point, mechanism.joints[other].point));
            }
            longest_arm = std::max(longest_arm,
                                   link.id == motion.traced.link ? distance(point, motion.traced.point) : 0);
            misses.add(Requirement::FixedRegion,
                       link.id == ground_link && !region_holds(require.fixed_region, point, on_sphere));
            misses.add(Requirement::MovingRegion,
                       link.id == motion.body.link &&
                           !region_holds(require.moving_region, to_region.to_world(point), on_sphere));
        }
        if (length > 0) { // a slider's block has none
            lengths.include(length);
        }
    }
    // On a sphere the links are arcs, which the chords between the joints do not measure.
    misses |= on_sphere
                  ? Misses{}
                  : length_misses(std::max(lengths.high, longest_arm), lengths.high / lengths.low, require);
    return misses;
}

std::string title_of(const GeneralLinkage& general, const Linkage& /*linkage*/) {
    return tr("Mechanism of {} links", general.mechanism.links.size());
}

GeneralLinkage scaled(GeneralLinkage general, double factor) {
    return {scaled(std::move(general.mechanism), factor)};
}

Json to_json(const GeneralLinkage& general) {
    Json object;
    write(general.mechanism, object["mechanism"]);
    return object;
}

void read(const Field& field, GeneralLinkage& general) {
    general = {read_mechanism(field["mechanism"])};
}

} // namespace lw
