#include "core/mechanism/chain/resizing.h"
#include "core/tasks/sketch/moving_points.h"
#include "core/tasks/sketch/sketching.h"
#include "core/text/errors.h"
#include "core/text/tr.h"
#include "render/qt_text.h"
#include "ui/workspaces/mechanism/sketch_page.h"

#include <QCoreApplication>
#include <QMenu>

namespace lw {
namespace {

class LengthPage final : public SketchPage {
    Q_DECLARE_TR_FUNCTIONS(lw::LengthPage)

public:
    explicit LengthPage(const Sketcher& sketcher) : SketchPage(sketcher) {
        const auto value = [this](std::size_t row, int column) -> std::optional<double> {
            if (row >= row_count()) {
                return std::nullopt;
            }
            const Lock lock = lock_for(mechanism(), spans_[row], Locked::Length);
            return column == 1 ? static_cast<double>(has_lock(mechanism(), lock)) : value_of(lock);
        };
        const auto set = [this](std::size_t row, int column, double typed) {
            column == 1 ? lock_span(row, Locked::Length, typed != 0) : resize_span(row, typed);
        };
        const auto name = [this](std::size_t row) {
            return row < row_count() ? fontMetrics().elidedText(qt(mechanism().link_name(spans_[row].link)),
                                                                Qt::ElideRight, 80) +
                                           "  " + qt(spans_[row].name)
                                     : QString();
        };
        build_with_form(tr("Length"), "lengths", {value, set, name}, tr("Delete the link"));
        add_angle_fields();
        const auto link_in = [this](auto& sketch) {
            return std::ranges::find(sketch.links, spans_.at(selected().value_or(0)).link, &Link::id);
        };
        form().only_if([this](const Task&) { return selected() && this->sketcher().can_be_fitted(); });
        form().add_flag(
            tr("Hold this link's lengths in a fit"),
            [this, link_in](const Task&) { return link_in(mechanism())->is_held; },
            [link_in](Task& edited, bool on) {
                link_in(std::get<SketchTask>(edited).mechanism)->is_held = on;
            });
        form().only_if([this](const Task&) { return selected() && spans_[*selected()].link != ground_link; });
        add_name_field(
            tr("Name"), "link_name", [this](std::size_t row) { return spans_[row].link; },
            [this](Mechanism& sketch, std::size_t row, const std::string& typed) {
                if (!sketch.find_link(typed)) {
                    std::ranges::find(sketch.links, spans_[row].link, &Link::id)->name = typed;
                } else {
                    emit document().refused(tr("A link with that name already exists."));
                }
            });
    }

    bool applies() const override { return mechanism().is_planar(); }

    void refresh() override {
        spans_ = link_spans(mechanism());
        SketchPage::refresh();
    }

    /// Only while the tab is open, as they would be in the way of turning the mechanism by hand.
    void add_handles(const View& /*view*/, std::vector<Handle>& handles) override {
        if (isHidden()) {
            return;
        }
        const Sketcher::Start start = sketcher().start();
        const Mechanism* shown = &start->mechanism;
        const std::vector<LinkSpan> spans = link_spans(*shown);
        for (std::size_t i = 0; i < spans.size(); ++i) {
            const LinkSpan& span = spans[i];
            const Vec2 middle = lerp(span.from, span.to, 0.5);
            const auto shift = [span, middle](Mechanism& sketch, const Pointer& pointer) {
                const Vec2 by = pointer.snapped() - middle;
                move_points(sketch,
                            std::array{Shift{span.from, span.from + by}, Shift{span.to, span.to + by}});
            };
            handles.push_back({middle, tr("Move link"),
                               tr("%1, %2. Double-click to type its length.")
                                   .arg(qt(shown->link_name(span.link)), qt(span.name)),
                               sketcher().drag(start, shift), selecting(i), is_selected(i)});
        }
    }

    bool add_actions(QMenu& menu, const Pointer& pointer) override {
        const std::vector<LinkSpan> spans = link_spans(sketcher().as_shown());
        const auto span = std::ranges::find_if(spans, [&](const LinkSpan& one) {
            return one.link != ground_link &&
                   pointer.is_near(nearest_on_segment(one.from, one.to, pointer.at), 10) &&
                   !pointer.is_near(one.from, 11) && !pointer.is_near(one.to, 11);
        });
        const auto row = static_cast<std::size_t>(span - spans.begin());
        if (span == spans.end() || row >= row_count()) {
            return false;
        }
        selecting(row)();
        for (const Locked keeps : {Locked::Length, Locked::Angle}) {
            QAction* action =
                menu.addAction(keeps == Locked::Length ? tr("Lock the length") : tr("Lock the angle"), this,
                               [=, this](bool on) { lock_span(row, keeps, on); });
            action->setCheckable(true);
            action->setChecked(has_lock(mechanism(), lock_for(mechanism(), spans_[row], keeps)));
        }
        menu.addAction(tr("Delete the link"), this, [this] { remove_selected(); });
        return true;
    }

    void remove_selected() override {
        if (const std::optional<std::size_t> row = selected(); row && spans_[*row].link != ground_link) {
            edit(tr("Delete link"), [&](Mechanism& sketch) { remove_link(sketch, spans_[*row].link); });
        } else {
            emit document().refused(tr("Select a moving link first."));
        }
    }

private:
    std::size_t row_count() const override { return spans_.size(); }
    std::vector<NumberTable::Column> columns() const override {
        return {length_column(tr("length")), {.name = tr("locked"), .is_flag = true}};
    }

    void add_angle_fields() {
        const auto lock_in = [this](const Mechanism& sketch) {
            return lock_for(sketch, spans_.at(selected().value()), Locked::Angle);
        };
        form().add_numbers(
            tr("Angle, °"), "span_angle",
            {sketch_number([=](const SketchTask& task) { return degrees(value_of(lock_in(task.mechanism))); },
                           [this](SketchTask& task, std::optional<double> typed) {
                               if (!set_dimension(task.mechanism, selected().value(), Locked::Angle,
                                                  radians(typed.value()))) {
                                   throw InputError("", tr("a lock is in the way").toStdString());
                               }
                           })});
        form().add_flag(
            tr("Lock the angle"),
            [=](const Task& task) { return has_lock(sketch_in(task), lock_in(sketch_in(task))); },
            [=](Task& task, bool on) { set_lock(sketch_in(task), lock_in(sketch_in(task)), on); });
    }

    void lock_span(std::size_t row, Locked keeps, bool on) {
        edit(on ? tr("Lock") : tr("Unlock"),
             [&](Mechanism& sketch) { set_lock(sketch, lock_for(sketch, spans_[row], keeps), on); });
    }

    void resize_span(std::size_t row, double typed) {
        if (Mechanism changed = mechanism(); set_dimension(changed, row, Locked::Length, typed)) {
            edit(tr("Edit length"), [&](Mechanism& sketch) { sketch = changed; });
        } else {
            emit document().refused(
                (mechanism().locks.empty()
                     ? tr("With %1 at %2 the mechanism cannot be assembled, so it was not changed.")
                     : tr("With %1 at %2 the mechanism cannot be assembled, or a lock is in the way. It was "
                          "not changed."))
                    .arg(qt(spans_[row].name), qt(format_number(typed))));
        }
    }

    std::vector<LinkSpan> spans_;
};

} // namespace

SketchPage* make_length_page(const Sketcher& sketcher) {
    return new LengthPage(sketcher);
}

} // namespace lw
