// Times LEMON and Boost on one graph. Usage: peers mean|curve|ratio < graph
//
// The graph is "n m" and then "from to weight slope transit" for each arc. The first line printed
// is the sorted seconds of each run, and each further line the sums "weight slope length" of a
// critical cycle, from left to right. Building the graph is not timed; all else is.

#include <algorithm>
#include <array>
#include <chrono>
#include <iostream>
#include <numeric>
#include <string>
#include <vector>

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/howard_cycle_ratio.hpp>
#include <lemon/howard_mmc.h>
#include <lemon/path.h>
#include <lemon/static_graph.h>

using Int = long long;
struct Arc { int from, to; Int weight, slope, transit; };
struct Sums { Int weight = 0, slope = 0, length = 0; };
using Answer = std::vector<Sums>;

struct Lemon {
    using Graph = lemon::StaticDigraph;
    const std::vector<Arc>& arcs;
    Graph graph;
    Graph::ArcMap<Int> cost{graph};

    Lemon(int n, const std::vector<Arc>& arcs) : arcs(arcs) {
        std::vector<std::pair<int, int>> ends;
        for (const Arc& arc : arcs) ends.emplace_back(arc.from, arc.to);
        graph.build(n, ends.begin(), ends.end());
        set_costs(0, 1);
    }

    void set_costs(Int p, Int q) {
        for (size_t k = 0; k < arcs.size(); ++k) cost[graph.arc(k)] = q * arcs[k].weight + p * arcs[k].slope;
    }

    Sums solve() {
        lemon::HowardMmc<Graph, Graph::ArcMap<Int>> howard(graph, cost);
        Sums sums;
        if (!howard.run()) return sums;
        for (int k = 0; k < howard.cycle().length(); ++k) {
            const Arc& arc = arcs[graph.index(howard.cycle().nth(k))];
            sums = {sums.weight + arc.weight, sums.slope + arc.slope, sums.length + 1};
        }
        return sums;
    }

    Sums solve_at(Int p, Int q) {
        set_costs(p, q);
        return solve();
    }

    // Eisner and Severance: solve where two known lines cross, until no better line turns up.
    void between(Sums left, Sums right, Answer& answer) {
        Int p = right.weight * left.length - left.weight * right.length;
        Int q = left.slope * right.length - right.slope * left.length;
        if (q == 0) return;
        Int common = std::gcd(p, q);
        p /= common, q /= common;
        Sums best = solve_at(p, q);
        auto value = [&](Sums line) { return __int128(line.weight) * q + __int128(line.slope) * p; };
        if (value(best) * left.length == value(left) * best.length) return answer.push_back(right);
        between(left, best, answer);
        between(best, right, answer);
    }

    Answer curve() {
        // Past every breakpoint of these graphs; the caller compares the whole curve.
        const Int far = 100'000'000;
        Answer answer{solve_at(-far, 1)};
        between(answer[0], solve_at(far, 1), answer);
        return answer;
    }
};

struct Boost {
    struct Numbers { double weight, transit; };
    using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Numbers>;
    Graph graph;

    Boost(int n, const std::vector<Arc>& arcs) {
        std::vector<std::pair<int, int>> ends;
        std::vector<Numbers> numbers;
        for (const Arc& arc : arcs) {
            ends.emplace_back(arc.from, arc.to);
            numbers.push_back({double(arc.weight), double(arc.transit)});
        }
        graph = Graph(boost::edges_are_sorted, ends.begin(), ends.end(), numbers.begin(), n);
    }

    Sums solve() {
        std::vector<Graph::edge_descriptor> cycle;
        boost::minimum_cycle_ratio(graph, get(boost::vertex_index, graph), get(&Numbers::weight, graph),
                                   get(&Numbers::transit, graph), &cycle);
        Sums sums;
        for (auto arc : cycle) sums.weight += Int(graph[arc].weight), sums.length += Int(graph[arc].transit);
        return sums;
    }
};

template <class Work> void report(Work work) {
    using Clock = std::chrono::steady_clock;
    std::vector<double> seconds;
    Answer answer;
    for (double total = 0; (seconds.size() < 3 && total < 3) || (seconds.size() < 21 && total < 0.5); total += seconds.back()) {
        auto start = Clock::now();
        answer = work();
        seconds.push_back(std::chrono::duration<double>(Clock::now() - start).count());
    }
    std::sort(seconds.begin(), seconds.end());
    for (double run : seconds) std::cout << run << ' ';
    for (Sums sums : answer) std::cout << '\n' << sums.weight << ' ' << sums.slope << ' ' << sums.length;
}

int main(int, char** arguments) {
    std::ios::sync_with_stdio(false);
    int n, m;
    std::cin >> n >> m;
    std::vector<Arc> arcs(m);
    for (Arc& arc : arcs) std::cin >> arc.from >> arc.to >> arc.weight >> arc.slope >> arc.transit;
    // Both libraries' fastest graph types want the arcs in this order.
    std::stable_sort(arcs.begin(), arcs.end(), [](const Arc& a, const Arc& b) { return a.from < b.from; });
    std::string task = arguments[1];
    if (task == "ratio") {
        Boost boost(n, arcs);
        report([&] { return Answer{boost.solve()}; });
    } else {
        Lemon lemon(n, arcs);
        report([&] { return task == "mean" ? Answer{lemon.solve()} : lemon.curve(); });
    }
}
