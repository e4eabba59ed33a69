import { Column, Entity, JoinColumn, ManyToOne, OneToMany, PrimaryColumn } from 'typeorm';

@Entity('settings')
export class Setting {
  @PrimaryColumn('varchar') name: string;
  @Column('varchar') content: string;
}

@Entity('authors')
export class Author {
  @PrimaryColumn('integer') id: number;
  @Column('varchar') name: string;
  @OneToMany(() => Book, (book) => book.author) books: Book[];
}

@Entity('books')
export class Book {
  @PrimaryColumn('integer') id: number;
  @Column('varchar') title: string;
  @Column('integer') stock: number;
  @Column('integer', { name: 'author_id' }) authorId: number;
  @ManyToOne(() => Author, (author) => author.books) @JoinColumn({ name: 'author_id' }) author: Author;
  @OneToMany(() => Review, (review) => review.book, { lazy: true }) reviews: Promise<Review[]>;
}

@Entity('reviews')
export class Review {
  @PrimaryColumn('integer') id: number;
  @Column('integer') stars: number;
  @Column('integer', { name: 'book_id' }) bookId: number;
  @ManyToOne(() => Book, (book) => book.reviews) @JoinColumn({ name: 'book_id' }) book: Book;
}
