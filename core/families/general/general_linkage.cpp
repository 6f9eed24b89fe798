#include "core/families/general/general_linkage.h"

#include "core/families/general/mechanism_measures.h"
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
    facts.add(tr("Mobility formula"), mobility.formula_text());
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
    return mechanism_misses(general.kinematics()->motion(), require, linkage);
}

std::string title_of(const GeneralLinkage& general, const Linkage& /*linkage*/) {
    return topology_title(general.mechanism);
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
