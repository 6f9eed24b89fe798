#include "core/io/design/design_file.h"
#include "core/io/result.h"
#include "core/math/random.h"
#include "tests/ui/window_fixture.h"
#include "ui/document/examples.h"
#include "ui/panels/task_panel.h"

#include <QApplication>
#include <QComboBox>
#include <QTest>

namespace lw::test {

namespace {

/// Acts without waiting for the solver, so that most actions meet a running search.
class RandomActions : public Window, public testing::WithParamInterface<int> {
protected:
    int below(std::size_t count) { return static_cast<int>(random_.between(0, static_cast<double>(count))); }
    QPoint anywhere() { return {below(window.canvas().width()), below(window.canvas().height())}; }

    void drag_a_handle() {
        const std::vector<Handle> handles = window.document().study_is_current()
                                                ? window.findChild<TaskPanel*>()->workspace().handles(
                                                      window.canvas().view(), window.playback().input())
                                                : std::vector<Handle>{};
        const QPoint from = handles.empty() ? anywhere() : pixel_of(handles[below(handles.size())].at);
        QTest::mousePress(&window.canvas(), Qt::LeftButton, {}, from);
        const QPoint step(below(30) - 15, below(30) - 15);
        for (int i = 1; i <= 3; ++i) {
            const QPointF at = from + i * step;
            QMouseEvent move(QEvent::MouseMove, at, at, Qt::NoButton, Qt::LeftButton, {});
            QApplication::sendEvent(&window.canvas(), &move);
        }
        if (below(5) == 0) {
            window.document().undo();
        }
        QTest::mouseRelease(&window.canvas(), Qt::LeftButton, {}, from + 3 * step);
    }

    void save_and_reopen() {
        const QString path = QString::fromStdString(bench.path("random.lkw"));
        ASSERT_TRUE(window.files().save_to(path));
        const std::string saved = bench.read("random.lkw");
        ASSERT_TRUE(window.files().open_file(path));
        EXPECT_EQ(format_design(window.document().design()), saved);
    }

    void act() {
        Document& document = window.document();
        const std::vector<std::function<void()>> actions{
            [&] { drag_a_handle(); },
            [&] { drag_a_handle(); },
            [&] {
                QTest::mouseDClick(&window.canvas(), Qt::LeftButton, {}, anywhere());
                QTest::mouseRelease(&window.canvas(), Qt::LeftButton);
            },
            [&] { window.findChild<TaskPanel*>()->workspace().remove_selected(); },
            [&] { document.undo(); },
            [&] { document.redo(); },
            [&] { emit child<QComboBox>("kind").activated(below(std::variant_size_v<Task>)); },
            [&] { document.replace(designs_[below(designs_.size())]); },
            [&] { document.cancel_solving(); },
            [&] { window.playback().advance(0.3); },
            [&] { save_and_reopen(); }};
        actions[below(actions.size())]();
        QApplication::processEvents();
    }

private:
    Random random_{static_cast<std::uint64_t>(GetParam())};
    std::vector<Design> designs_ = examples();
};

TEST_P(RandomActions, LeaveAStudyOfTheDesignThatIsOpen) {
    trigger("Show the derivation");
    for (int round = 0; round < 4; ++round) {
        for (int i = 0; i < 15; ++i) {
            act();
        }
        const Study& result = shown();
        EXPECT_TRUE(result.design.task == window.document().design().task);
        EXPECT_THAT(result_report(result), testing::Not(testing::ContainsRegex("\\b(nan|inf)\\b")));
    }
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomActions, testing::Values(1, 2, 3));

} // namespace

} // namespace lw::test
