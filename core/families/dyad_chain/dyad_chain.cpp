#include "core/families/dyad_chain/dyad_chain.h"

#include "core/families/general/mechanism_measures.h"
#include "core/families/linkage.h"
#include "core/families/names.h"
#include "core/mechanism/chain/resizing.h"
#include "core/mechanism/mechanism_json.h"
#include "core/text/tr.h"

namespace lw {
namespace {

Dials origin_of(const DyadChain& chain) {
    const Mechanism& mechanism = chain.mechanism;
    if (chain.counts_travel || !mechanism.driver) {
        return {};
    }
    return mechanism.dials.value_or(Dials{arm_angle(mechanism, *mechanism.driver),
                                          arm_angle(mechanism, mechanism.output_joint().value_or(0))});
}

/// A thread keeps its last, as a linkage is measured, judged and traced one step after the other.
std::shared_ptr<const DyadChainKinematics> chain_kinematics(const DyadChain& chain) {
    thread_local DyadChain last;
    thread_local std::shared_ptr<const DyadChainKinematics> kinematics;
    if (!kinematics || last != chain) {
        kinematics = std::make_shared<const DyadChainKinematics>(chain.mechanism, origin_of(chain));
        last = chain;
    }
    return kinematics;
}

} // namespace

std::shared_ptr<const Kinematics> kinematics_of(const DyadChain& chain) {
    return chain_kinematics(chain);
}

Motion motion_of(const DyadChain& chain, const Linkage& linkage, const TraceOptions& options) {
    const std::shared_ptr<const DyadChainKinematics> kinematics = chain_kinematics(chain);
    Branch branch = kinematics->branches().front();
    const double assembled = kinematics->origin().input;
    if (linkage.fit) {
        Interval inputs = linkage.fit->inputs;
        inputs.include(assembled);
        branch.inputs = branch.closed() ? Interval{inputs.low, inputs.low + full_turn} : branch.inputs;
        branch = options.whole_motion ? branch : cut_to(branch, inputs);
    }
    Motion motion{.runs = {{branch}},
                  .resting = branch.closed() ? wrap_from(assembled, branch.inputs.low) : assembled,
                  .sense = linkage.verdict.sense};
    motion.take(standardised(chain.mechanism));
    if (motion.mechanism.dials && !chain.counts_travel) {
        motion.mechanism.dials = Dials{};
    }
    motion.posture_on = [kinematics](std::size_t /*run*/, double input) {
        return kinematics->posture_at(input);
    };
    return motion;
}

std::optional<Generator> relation_of(const DyadChain& /*chain*/) {
    return std::nullopt;
}

Misses misses_of(const DyadChain& chain, const Requirements& require, const Linkage* linkage) {
    Motion motion;
    motion.take(chain.mechanism);
    return mechanism_misses(motion, require, linkage);
}

std::string title_of(const DyadChain& chain, const Linkage& /*linkage*/) {
    return topology_title(chain.mechanism);
}

void add_dimensions(const DyadChain& chain, const Linkage& /*linkage*/, FactList& facts) {
    const Mechanism& mechanism = chain.mechanism;
    const Interval lengths = link_lengths(mechanism);
    facts.add(tr("Links, joints"), fmt::format("{}, {}", mechanism.links.size(), mechanism.joints.size()));
    facts.add(tr("Shortest, longest link"),
              format_decimal(lengths.low, facts.decimals) + ", " + facts.length(lengths.high));
    facts.begin_places();
    for (const LinkSpan& span : link_spans(mechanism)) {
        facts.add(link_words(mechanism.link_name(span.link)) + "  " + span.name,
                  facts.length(distance(span.from, span.to)));
    }
}

DyadChain scaled(DyadChain chain, double factor) {
    return {scaled(std::move(chain.mechanism), factor), chain.counts_travel};
}

Json to_json(const DyadChain& chain) {
    Json object;
    write(chain.mechanism, object["mechanism"]);
    return object;
}

void read(const Field& field, DyadChain& chain) {
    chain = {read_mechanism(field["mechanism"])};
    if (!plan_dyads(chain.mechanism).is_complete) {
        field["mechanism"].fail(tr("is not a crank with dyads, so its family must be \"general\""));
    }
}

} // namespace lw
