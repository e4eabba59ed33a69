<?php

namespace App\Cases;

use App\Entity\Author;
use App\Entity\Book;
use Doctrine\ORM\EntityManagerInterface;

class RelationToHeldRows
{
    public function run(EntityManagerInterface $em)
    {
        $em->getRepository(Author::class)->findAll();
        $books = $em->getRepository(Book::class)->findAll();
        return array_map(fn ($book) => $book->getAuthor()->getName(), $books);
    }
}
