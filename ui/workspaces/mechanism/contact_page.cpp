#include "core/drawing/mechanism/vector_overlays.h"
#include "ui/panels/buttons.h"
#include "ui/workspaces/mechanism/sketch_page.h"
#include "ui/workspaces/mechanism/sketch_tools.h"

#include <QBoxLayout>
#include <QCoreApplication>

namespace lw {
namespace {

class ContactPage final : public SketchPage {
    Q_DECLARE_TR_FUNCTIONS(lw::ContactPage)

public:
    explicit ContactPage(const Sketcher& sketcher) : SketchPage(sketcher) {
        const auto value = [this](std::size_t row, int column) -> std::optional<double> {
            const std::optional<Contact>& contact = contact_in(mechanism(), row);
            if (!contact || (column == 2 && !contact->direction)) {
                return std::nullopt;
            }
            return column == 2 ? degrees(angle_of(*contact->direction)) : coordinate(contact->point, column);
        };
        QBoxLayout* buttons = build_with_form(
            tr("Contact"), "contacts",
            {value, [this](std::size_t row, int column, double typed) { set(row, column, typed); },
             [](std::size_t row) { return row == 0 ? tr("hand") : tr("pad"); },
             [this](std::size_t row, int column) { set(row, column, std::nullopt); }},
            tr("Delete it"));
        table().setToolTip(tr("Without an angle, the force acts along the path of its point."));
        buttons->addWidget(text_button(tr("Place hand"),
                                       tr("Where a hand moves the mechanism. Its force is charted."), this,
                                       [this] { emit tool_wanted(hand_tool(this->sketcher())); }));
        buttons->addWidget(text_button(
            tr("Place pad"),
            tr("Where the mechanism presses on its work. The advantage is the pad's force over the hand's."),
            this, [this] { emit tool_wanted(pad_tool(this->sketcher())); }));
        form().only_if([this](const Task&) {
            return selected() && contact_in(mechanism(), *selected()).value_or(Contact{}).direction;
        });
        form().add_flag(
            tr("The direction turns with the link"),
            [this](const Task&) {
                return contact_in(mechanism(), selected().value()).value().turns_with_link;
            },
            [this](Task& task, bool on) {
                contact_in(sketch_in(task), selected().value()).value().turns_with_link = on;
            });
    }

    bool applies() const override { return mechanism().is_planar(); }

    void add_handles(const View& view, std::vector<Handle>& handles) override {
        const Sketcher::Start start = sketcher().start();
        for (std::size_t row = 0; row < row_count() && view.overlays.forces; ++row) {
            if (const std::optional<Contact>& contact = contact_in(start->mechanism, row)) {
                const auto move = [row](Mechanism& sketch, const Pointer& pointer) {
                    contact_in(sketch, row).value().point = pointer.snapped();
                };
                handles.push_back({contact->point, tr("Move contact"), tr("Drag to move it on its link."),
                                   sketcher().drag(start, move), selecting(row), is_selected(row)});
            }
        }
    }

    void remove_selected() override {
        remove_row(tr("Delete contact"),
                   [](Design& design, std::size_t row) { contact_in(sketch_in(design), row).reset(); });
    }

private:
    std::size_t row_count() const override { return 2; }
    std::vector<NumberTable::Column> columns() const override {
        return {length_column("x"), length_column("y"), {tr("angle, °"), 1, true, true}};
    }

    template <class Sketch>
    static auto contact_in(Sketch& sketch, std::size_t row) -> decltype((sketch.hand)) {
        return row == 0 ? sketch.hand : sketch.pad;
    }

    void set(std::size_t row, int column, std::optional<double> typed) {
        edit(tr("Edit contact"), [&](Mechanism& sketch) {
            std::optional<Contact>& contact = contact_in(sketch, row);
            if (!contact) {
                emit document().refused(tr("Place it on a link first, with the button under the table."));
            } else if (column == 2) {
                contact->direction = typed ? std::optional(direction(radians(*typed))) : std::nullopt;
            } else {
                coordinate(contact->point, column) = typed.value_or(0);
            }
        });
    }
};

} // namespace

SketchPage* make_contact_page(const Sketcher& sketcher) {
    return new ContactPage(sketcher);
}

} // namespace lw
