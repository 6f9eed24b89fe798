#include "core/tasks/longer/longer_derivation.h"

#include "core/families/dyad_chain/dyad_plan.h"
#include "core/families/names.h"
#include "core/text/tr.h"

namespace lw {

Derivation longer_derivation(const Mechanism& mechanism) {
    Derivation steps{{tr("The search"),
                      {Prose{tr("The unknowns are the places of the joints at one posture. The method of "
                                "Levenberg and Marquardt moves them, "
                                "so that the linkage comes as close as possible to the task:")},
                       Equation{tr("minimise  Σ weight · error²")},
                       Prose{tr("A penalty is added for each limit that is broken. The derivatives come from "
                                "statics: by virtual work, moving a "
                                "joint changes an error in proportion to the force that a unit load along "
                                "that error puts on the joint.")}}}};
    const DyadPlan plan = plan_dyads(mechanism);
    if (!plan.is_complete) {
        return steps;
    }
    Figures dyads{{{tr("dyad"), tr("links"), tr("joints"), tr("types"), tr("hangs on")}}};
    for (const auto& [kind, links, joints] : plan.dyads) {
        const auto both = [&](LinkId a, LinkId b) {
            return link_words(mechanism.link_name(a)) + ", " + link_words(mechanism.link_name(b));
        };
        std::string names;
        std::string types;
        for (const std::size_t joint : joints) {
            names += (names.empty() ? "" : ", ") + mechanism.joint_name(joint);
            types += mechanism.joints[joint].letter();
        }
        dyads.rows.push_back({std::to_string(dyads.rows.size()), both(links[1], links[2]), names, types,
                              both(links[0], links[3])});
    }
    steps.push_back({tr("The dyads"),
                     {Prose{tr("The crank is placed first. Each dyad then hangs on two links that are "
                               "already placed, so its middle joint "
                               "follows from a circle and a second circle or a line. The transmission angle "
                               "is the worst of all dyads.")},
                      dyads}});
    return steps;
}

} // namespace lw
