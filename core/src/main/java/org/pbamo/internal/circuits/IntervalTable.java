package org.pbamo.internal.circuits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One layer of a decision diagram: disjoint intervals of bounds, each with the node that serves it.
 * They are kept sorted in short blocks of primitives, since a layer may have millions. Once they
 * lie thick enough, each bound gets an entry of its own, and lookups need no search.
 */
final class IntervalTable {
  private static final int BLOCK_SIZE = 128;
  private static final int BOUNDS_PER_INTERVAL = 16;
  private static final int MOST_DIRECT_BOUNDS = 1 << 18;

  /** Where a lookup leaves its answer. */
  static final class Entry {
    long lowest;
    long highest;
    int node;

    void set(long lowest, long highest, int node) {
      this.lowest = lowest;
      this.highest = highest;
      this.node = node;
    }
  }

  private static final class Block {
    long[] lowest = new long[2];
    long[] highest = new long[2];
    int[] nodes = new int[2];
    int size;

    void insert(int at, Entry entry) {
      if (size == nodes.length) {
        lowest = Arrays.copyOf(lowest, 2 * size);
        highest = Arrays.copyOf(highest, 2 * size);
        nodes = Arrays.copyOf(nodes, 2 * size);
      }
      System.arraycopy(lowest, at, lowest, at + 1, size - at);
      System.arraycopy(highest, at, highest, at + 1, size - at);
      System.arraycopy(nodes, at, nodes, at + 1, size - at);
      lowest[at] = entry.lowest;
      highest[at] = entry.highest;
      nodes[at] = entry.node;
      size++;
    }

    Block splitOffUpperHalf() {
      Block upper = new Block();
      upper.size = size / 2;
      upper.lowest = Arrays.copyOfRange(lowest, upper.size, size);
      upper.highest = Arrays.copyOfRange(highest, upper.size, size);
      upper.nodes = Arrays.copyOfRange(nodes, upper.size, size);
      size = upper.size;
      return upper;
    }
  }

  private final List<Block> blocks = new ArrayList<>(List.of(new Block()));
  private long[] blockStarts = {Long.MIN_VALUE};

  private final long range;
  private int count;

  /** For each bound its interval's lowest, highest and node, which is 0 if there is none. */
  private int @Nullable [] direct;

  /** A table for the bounds from 0 to just below this. */
  IntervalTable(long range) {
    this.range = range;
  }

  /** Whether an interval holds the bound. If so, it is copied to {@code found}. */
  boolean find(long bound, Entry found) {
    if (direct != null) {
      int at = 3 * (int) bound;
      found.set(direct[at], direct[at + 1], direct[at + 2]);
      return found.node != 0;
    }
    Block block = blocks.get(floor(blockStarts, blocks.size(), bound));
    int at = floor(block.lowest, block.size, bound);
    if (at < 0 || block.highest[at] < bound) {
      return false;
    }
    found.set(block.lowest[at], block.highest[at], block.nodes[at]);
    return true;
  }

  void add(Entry entry) {
    if (direct != null) {
      fill(direct, entry.lowest, entry.highest, entry.node);
      return;
    }
    insert(entry);
    if (range <= Math.min(MOST_DIRECT_BOUNDS, (long) BOUNDS_PER_INTERVAL * ++count)) {
      direct = new int[3 * (int) range];
      for (Block block : blocks) {
        for (int at = 0; at < block.size; at++) {
          fill(direct, block.lowest[at], block.highest[at], block.nodes[at]);
        }
      }
      blocks.clear();
    }
  }

  private static void fill(int[] entries, long lowest, long highest, int node) {
    for (int at = 3 * (int) lowest; at <= 3 * highest; at += 3) {
      entries[at] = (int) lowest;
      entries[at + 1] = (int) highest;
      entries[at + 2] = node;
    }
  }

  private void insert(Entry entry) {
    int number = floor(blockStarts, blocks.size(), entry.lowest);
    Block block = blocks.get(number);
    block.insert(floor(block.lowest, block.size, entry.lowest) + 1, entry);
    if (block.size == BLOCK_SIZE) {
      if (blocks.size() == blockStarts.length) {
        blockStarts = Arrays.copyOf(blockStarts, 2 * blocks.size());
      }
      Block upper = block.splitOffUpperHalf();
      System.arraycopy(
          blockStarts, number + 1, blockStarts, number + 2, blocks.size() - number - 1);
      blockStarts[number + 1] = upper.lowest[0];
      blocks.add(number + 1, upper);
    }
  }

  /**
   * The last position whose key is at most this one, or −1; written to compile without branches.
   */
  private static int floor(long[] keys, int size, long key) {
    int position = -1;
    for (int left = size + 1; left > 1; left -= left >> 1) {
      int probe = position + (left >> 1);
      position = keys[probe] <= key ? probe : position;
    }
    return position;
  }
}
