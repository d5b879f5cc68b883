"""Posing a problem and showing it, beside drawing its sketch alone."""

from tests.benchmarks.timing import race

from traglast.course import practice, practice_topics
from traglast.course._practice import pages


def compare():
    times = {}
    for topic in practice_topics():
        pictures = [practice(topic, seed)._posed.pictures for seed in range(3)]
        times[topic] = race(
            lambda topic=topic: [practice(topic, seed)._repr_html_() for seed in range(3)],
            lambda pictures=pictures: [pages.png(things) for things in pictures],
            rounds=3,
        )
    worst = max(times, key=lambda topic: times[topic][0] / times[topic][1])
    yield f"3 problems posed and shown, worst topic ({worst}): sketches", *times[worst], 0.5
