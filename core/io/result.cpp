#include "core/io/result.h"

#include "core/io/design/unused_fields.h"
#include "core/mechanism/elements/cylinder.h"
#include "core/mechanism/mechanism_json.h"
#include "core/report/linkage_result.h"
#include "core/study/building.h"
#include "core/text/text.h"

#include <set>

namespace lw {
namespace {

Json stack_json(const Stacking& stacking) {
    const Stack& stack = stacking.stack;
    const Mechanism& mechanism = stacking.motion.mechanism;
    if (stacking.trouble) {
        return nullptr;
    }
    Json links = Json::object();
    for (const Link& link : mechanism.links) {
        std::set<std::size_t> layers;
        for (std::size_t i = 0; i < stack.layers.size(); ++i) {
            const Piece& piece = stack.kit.pieces[i];
            const bool is_cylinder = piece.kind == PieceKind::Bought && is_in_cylinder(mechanism, link.id) &&
                                     std::ranges::count(piece.holes, link.id, &Hole::link) > 0;
            if (is_cylinder || (piece.link == link.id && piece.kind != PieceKind::Bought)) {
                layers.insert(stack.layers[i]);
            }
        }
        links[link.name] = layers;
    }
    return {{"layers", stack.count},
            {"links", links},
            {"posts", to_json(stack.posts)},
            {"input_range", range_json(stack.inputs, stacking.motion.input_travel)}};
}

void add_building(const Building& building, const Motion& motion, Json& result) {
    if (const std::optional<Clearance>& clearance = building.clearance) {
        result["clearance"] = clearance->least.gap.distance;
        if (const std::optional<Approach>& contact = clearance->first_contact) {
            result["first_contact"] = {{"input", readable(contact->input, motion.input_travel)},
                                       {"point", to_json(contact->gap.point)}};
        }
    }
    if (building.stacking) {
        result["stack"] = stack_json(*building.stacking);
    }
    if (const std::optional<Spread>& spread = building.spread) {
        Json& made =
            result["as_made"] = {{"matters_most", spread->worst}, {"may_lock", spread->locks_at.has_value()}};
        if (!spread->locks_at) {
            made.update({{"position", spread->position},
                         {"angle", degrees(spread->angle)},
                         {"output", readable(spread->output, motion.output_travel)}});
        }
    }
}

} // namespace

std::vector<std::string> notes_of(const Study& study) {
    std::vector<std::string> notes = study.solution.notes;
    std::ranges::copy(building_warnings(study), std::back_inserter(notes));
    if (const std::optional<std::string> note = unused_fields_note(study.design)) {
        notes.push_back(*note);
    }
    return notes;
}

std::string result_json(const Study& study) {
    Json result{{"kind", kind_of(study.design.task)},
                {"unit", symbol(study.design.unit)},
                {"notes", notes_of(study)}};
    study.parts().front().report()->add_result(result);
    if (study.building) {
        add_building(*study.building, *study.motion, result);
    }
    if (study.on_kept_task) {
        Json& measured = result["measured"] = {{"kind", kind_of(study.parts().back().task)}};
        add_verdict(*study.linkage(), measured);
    }
    return format_json(result);
}

std::string result_report(const Study& study) {
    const Design& design = study.design;
    std::string text = design.name.empty() ? "" : one_line(design.name) + "\n";
    text += fmt::format("Task: {}, in {}\n", kind_of(design.task), symbol(design.unit));
    for (const std::string& note : notes_of(study)) {
        text += "Note: " + note + "\n";
    }
    text += study.parts().front().report()->text();
    if (study.on_kept_task) {
        text += fmt::format("\nMeasured on the kept {} task\n{}", kind_of(study.parts().back().task),
                            facts_text(*study.linkage(), study.size(), design.unit));
    }
    if (const std::vector<Fact> facts = building_facts(study); !facts.empty()) {
        text += "\nBuilding\n" + fact_rows(facts);
    }
    return text;
}

} // namespace lw
