// The text of the lessons, and the examples that they set up.
import type { Lesson } from "./lesson.ts";

export const LESSONS: [Lesson, ...Lesson[]] = [
  {
    id: 5,
    title: "Words and distance",
    paragraphs: [
      "A code protects a message against errors by making it longer. This one encodes 3 bits as a codeword of 6 bits. It is linear: the sum of two codewords, bit by bit with 1 + 1 = 0, is again a codeword.",
      "The weight of a word is its number of ones, and the distance between two words is the number of positions where they differ. In a linear code, the least distance d between codewords is the least weight of a nonzero codeword. With length n = 6, dimension k = 3 and d = 3, this is a [6,3,3] code.",
      "The receiver decodes to the nearest codeword. That corrects any t errors if 2t < d.",
    ],
    start: { rows: "100110 010101 001011", words: { message: "101" } },
    exhibit: "words",
    tries: [
      ["Press the message's bits, and find its codeword in the list."],
      [
        "With one error, the codeword that was sent is still the nearest.",
        "Make one error",
        { words: { error: "010000" } },
      ],
      ["With two, another codeword can be nearer.", "Make two errors", { words: { error: "110000" } }],
      ["Three errors can turn one codeword into another.", "Make three errors", { words: { error: "100110" } }],
    ],
    exercises: ["encode", "distance"],
  },
  {
    id: 6,
    title: "The dual and syndromes",
    paragraphs: [
      "The codewords are the sums of the rows of a generator matrix G. The product of two words is 1 if they share an odd number of ones, and otherwise 0; then they are called orthogonal. The dual C⊥ holds all words that are orthogonal to every codeword. The rows of a parity-check matrix H generate the dual.",
      "The syndrome of a word lists its products with the rows of H. A codeword has syndrome zero, so the syndrome of a received word depends only on the error: it is the sum of the columns of H at the positions in error. In this Hamming code, each nonzero syndrome is exactly one column.",
    ],
    start: { rows: "1000110 0100101 0010011 0001111", words: { message: "1011" } },
    exhibit: "syndromes",
    tries: [
      [
        "The syndrome of one error names its position. Find it among the columns of H.",
        "Change bit 3",
        { words: { error: "0010000" } },
      ],
      ["Now change the message. The syndrome stays the same."],
      [
        "Columns 1 and 2 add up to column 3, so the decoder blames the wrong bit.",
        "Change bits 1 and 2",
        { words: { error: "1100000" } },
      ],
    ],
    exercises: ["dual_word", "syndrome"],
  },
  {
    id: 7,
    title: "Cosets and decoding",
    paragraphs: [
      "Adding one word to every codeword gives a coset. Its words all have the same syndrome. The standard array lists every word, with one coset in each row and the code itself on top. Each row starts with a leader: a word of least weight in that coset.",
      "The leader is the likeliest error with that syndrome, so the decoder subtracts it. That gives the codeword at the top of the received word's column. If a coset has several words of least weight, there is a tie, and the decoder can only guess. The greatest weight of a leader is the covering radius: no word is farther than that from the code.",
    ],
    start: { rows: "10110 01011", words: { message: "10" } },
    exhibit: "cosets",
    tries: [
      [
        "The received word is marked in the array. An error that is a leader is corrected.",
        "Add a leader",
        { words: { error: "00100" } },
      ],
      ["Two cosets have two leaders each.", "Cause a tie", { words: { error: "11000" } }],
      [
        "An error that is not a leader moves the word to another column.",
        "Add another error",
        { words: { error: "00011" } },
      ],
    ],
    exercises: ["leader", "decode"],
  },
  {
    id: 1,
    title: "The hull and Massey's test",
    paragraphs: [
      "Over the real numbers, only zero is orthogonal to itself. In binary, every word of even weight is, so a code can share words with its dual. The shared words form the hull. A code whose hull is zero is called LCD, for linear complementary dual.",
      "The Gram matrix holds the product of each row of G with each row. A sum of rows of G lies in the dual exactly when the same rows of the Gram matrix add up to zero. So the hull has dimension k minus the rank of the Gram matrix. This gives Massey's test: a code is LCD exactly when its Gram matrix is invertible.",
    ],
    start: { rows: "100110 010101 001011" },
    exhibit: "gram",
    tries: [
      [
        "The Gram matrix is all ones, of rank 1, so the hull has dimension 3 − 1 = 2. Click the last entry of the code's last row, and watch the rank.",
      ],
      [
        "That one change makes the code LCD. What has it cost in minimum distance?",
        "Show the LCD code",
        { rows: "100110 010101 001010" },
      ],
      [
        "At the other extreme the Gram matrix is zero, and the hull is the whole code. This code is self-dual: it equals its dual.",
        "Show a self-dual code",
        { rows: "10001101 01001011 00100111 00011110" },
      ],
    ],
    exercises: ["hull_dimension", "hull_word"],
  },
  {
    id: 8,
    title: "Decoding by projection",
    paragraphs: [
      "For an LCD code, every word is the sum of one word of C and one word of C⊥. The part in C is found by multiplying the word by a fixed matrix, the projector Π. Here Π = Gᵀ(GGᵀ)⁻¹G, where Gᵀ is the transpose of G and GGᵀ is the Gram matrix.",
      "A codeword has no part in C⊥, so that part of a received word depends only on the error, like a syndrome. Massey's decoder looks up the codeword nearest to the part in C⊥, called the correction here, and adds it to the part in C. The sum is a codeword nearest to the received word.",
    ],
    start: { rows: "101010 010101", words: { message: "10" } },
    exhibit: "projection",
    tries: [
      [
        "Projection alone does not decode: here the part in C is the wrong codeword, until the correction is added.",
        "Make one error",
        { words: { error: "010000" } },
      ],
      ["Now change the message. The part in C⊥ stays the same."],
      [
        "A code with a nonzero hull has no projector, and some words do not split at all.",
        "Use a code with a hull",
        { rows: "101101 010101", words: { error: "100000" } },
      ],
    ],
    exercises: ["split"],
  },
  {
    id: 9,
    title: "Masking a secret",
    paragraphs: [
      "An attacker may probe some wires of a chip, or flip them to cause a fault. Carlet and Guilley use an LCD code against both. The chip encodes its secret as a codeword, and adds a mask: a word of the dual, made from fresh random bits. Projection separates the two again.",
      "The probes learn something only if they cover all the ones of a nonzero codeword, because the mask drops out of the sum of those bits. A fault goes unnoticed only if it is a codeword, because any other fault changes the mask. So fewer than d probes learn nothing, and a fault in fewer than d bits is detected.",
    ],
    start: { rows: "101010 010101", words: { secret: "10", mask: "0110" } },
    exhibit: "masking",
    tries: [
      ["Here d = 3, so two probes never leak.", "Place two probes", { words: { probes: "101000" } }],
      ["Some sets of three leak. Can you find the other one?", "Place three probes", { words: { probes: "101010" } }],
      ["A fault in two bits changes the mask.", "Flip two bits", { words: { fault: "110000" } }],
      ["This fault is a codeword.", "Flip three bits", { words: { fault: "010101" } }],
    ],
    exercises: ["unmask", "probes"],
  },
  {
    id: 2,
    title: "Why the hull is kept",
    paragraphs: [
      "Ishizuka and Saito make new codes from old. Write G as (I\u00a0|\u00a0A), with the identity matrix I, and choose two vectors x and y. Replace each row r of A by r + (r,y)x − (r,x)y, where (r,y) is the product of r and y. The new code is called C(A(x,y)).",
      "Multiply out the product of two new rows. Beside the old product there are four terms that cancel in pairs, and four that have (x,x), (y,y) or (x,y) as a factor. When those three products are zero, the Gram matrix stays the same, and so does the dimension of the hull. The weights of the codewords may still change.",
    ],
    start: { rows: "100110010 010011001 001101100", x: "110000", y: "001100" },
    exhibit: "steps",
    tries: [
      ["Play the rows, and compare the two Gram matrices."],
      [
        "Let x and y share a single one, so that (x,y) = 1. The hull grows from 1 to 3.",
        "Break (x,y) = 0",
        { x: "110000", y: "011000" },
      ],
      ["Give x odd weight, so that (x,x) = 1. Now the hull vanishes.", "Break (x,x) = 0", { x: "100000", y: "001100" }],
      ["Press Random pair a few times. The minimum distance moves, and the hull dimension never does."],
    ],
    exercises: ["partner", "image"],
  },
  {
    id: 3,
    title: "A second doubly even code",
    paragraphs: [
      "A code is doubly even if all its weights are multiples of 4. The construction keeps the Gram matrix, so a self-dual code stays self-dual. If the weights wt(x) and wt(y) are multiples of 4, a doubly even code also stays doubly even.",
      "Two codes are equivalent if reordering the columns of one gives the other. Up to equivalence, there are exactly two doubly even self-dual codes of length 16. The pair shown here turns the first into the second. Both have the same number of words of each weight, so counting words cannot tell them apart. But they have different numbers of symmetries, which are the reorderings that take a code to itself.",
    ],
    start: {
      rows: "1000000001110000 0100000010110000 0010000011010000 0001000011100000 0000100000000111 0000010000001011 0000001000001101 0000000100001110",
      x: "11001100",
      y: "00111100",
    },
    exhibit: "equivalence",
    tries: [
      ["Compare the two charts, then read the verdict."],
      [
        "A changed matrix need not be a new code. This x gives the first code again, with its columns in another order.",
        "Try an x that gives nothing new",
        { x: "10010110", y: "00111100" },
      ],
      [
        "With weight 2, x still keeps the code self-dual, but no longer doubly even.",
        "Try an x of weight 2",
        { x: "11000000", y: "00111100" },
      ],
    ],
    exercises: ["doubly_even"],
  },
  {
    id: 4,
    title: "Raising d of an LCD code",
    paragraphs: [
      "The construction keeps a zero hull, so it leads from one LCD code to many others, and a few of them may have a higher minimum distance. Ishizuka and Saito's paper found an LCD [37,22,6] code this way, from the [37,22,5] code shown here.",
      "Good pairs are rare, but there is no need to try them blindly. Fix y, and let r be the part of a codeword under A. If (r,y) = 0, the word either stays as it is or has y added, and (r,x) decides which. So each word of too low a weight must move, and each word whose weight would become too low must stay. These are linear equations in x, and few vectors satisfy them all.",
    ],
    start: { example: "lcd-37-22-5" },
    exhibit: "raising",
    tries: [
      ["Press Random pair a few times. The code stays LCD, but d does not rise."],
      ["The paper's pair takes d from 5 to 6.", "Use the paper's pair", { x: "010110011011111", y: "110010110000001" }],
      ["Press “Find x, y that raise d” for a pair of your own. “Climb” goes on from each new code: does it reach 7?"],
    ],
    exercises: ["raise"],
  },
];
